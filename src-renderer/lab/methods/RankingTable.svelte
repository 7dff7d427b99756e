<script lang="ts">
  import { formatNumber } from '../../ui/format.ts';
  import { type Column, COLUMNS } from './ranking.ts';
  import type { Result } from './types.ts';

  interface Props {
    ranked: Result[];
    describe: (result: Result) => string;
    /** The one that ranks them. */
    column: Column;
    selectedId: number;
  }

  let { ranked, describe, column = $bindable(), selectedId = $bindable() }: Props = $props();
  const order = $derived(column.best === 'highest' ? 'descending' : 'ascending');
</script>

<div class="scroller compact">
  <table>
    <thead>
      <tr>
        <th>Method</th>
        {#each COLUMNS as one (one)}
          <th class="numeric" aria-sort={one === column ? order : undefined}>
            <button class="quiet" title={one.meaning} aria-pressed={one === column} onclick={() => (column = one)}>
              {one.heading}
            </button>
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each ranked as result (result.runId)}
        <tr class:selected={result.runId === selectedId} onclick={() => (selectedId = result.runId)}>
          <th scope="row">
            <label class="row">
              <input type="radio" name="lab-result" value={result.runId} bind:group={selectedId} />
              {result.method}
              <small class="muted truncate" title={describe(result)}>{describe(result)}</small>
            </label>
          </th>
          {#each COLUMNS as one (one)}<td class="numeric">{formatNumber(one.of(result), one.decimals)}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .scroller {
    overflow-y: auto;
    scroll-padding-top: 32px;
  }

  thead th {
    position: sticky;
    top: 0;
    padding-block: var(--space-1) 2px;
    background: var(--surface);
  }

  thead .numeric {
    padding-inline: 0;
  }

  tbody :is(th, td) {
    padding-block: var(--space-1);
    white-space: nowrap;
  }

  tbody th {
    width: 36%;
    max-width: 0;
  }

  .selected {
    background: var(--surface-sunken);
  }
</style>
