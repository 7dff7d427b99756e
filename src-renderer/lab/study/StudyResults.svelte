<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { rankingRows } from '../../../src-dsp/wording/ranking-rows.ts';
  import { href } from '../../shell/router.svelte.ts';
  import { formatCount, formatNumber } from '../../ui/format.ts';
  import Notice from '../../ui/Notice.svelte';
  import { saveTable } from '../common/save.ts';
  import { changedParameters } from '../methods/ranking.ts';
  import type { Method } from '../methods/types.ts';
  import { type HeldRanking, REFERENCES, scoreTable } from './rankings.ts';

  let { ranking, methods }: { ranking: HeldRanking; methods: Method[] } = $props();

  const MAX_LISTED = 5;

  const { heart, records, skipped, refusals } = $derived(ranking);
  const [headings, ...rows] = $derived(rankingRows(ranking.methods));
  const f1s = $derived(ranking.methods.map((one) => new Map(one.records.map(({ record, f1 }) => [record, f1]))));
  const against = $derived(
    Object.entries(REFERENCES)
      .map(([kind, words]) => ({ words, count: records.filter(({ reference }) => reference === kind).length }))
      .filter(({ count }) => count > 0)
      .map(({ words, count }) => `${words} on ${formatCount(count, 'record')}`)
      .join(' and '),
  );

  const some = (items: string[], separator: string): string =>
    items.slice(0, MAX_LISTED).join(separator) +
    (items.length > MAX_LISTED ? ` and ${items.length - MAX_LISTED} more` : '');
</script>

{#if ranking.isPartial}<Notice>Cancelled after {formatCount(records.length, 'record')}.</Notice>{/if}
{#if skipped.length > 0}
  <Notice>Left out, with no {heart} reference that you may see: {some(skipped, ', ')}.</Notice>
{/if}
{#if records.some(({ reference }) => reference === 'study')}
  <Notice>A reference that was corrected from a method’s beats favours that method.</Notice>
{/if}
{#if refusals.length > 0}<Notice kind="error">{some(refusals, ' ')}</Notice>{/if}
{#if rows.length > 0}
  <section class="card flush compact" aria-label="Ranking">
    <div class="row bar">
      <h2>Ranking</h2>
      <small class="muted grow">Of {heart} beats, against {against}</small>
      <button onclick={() => saveTable(`study ${heart} ranking`, [headings, ...rows])}><Download />Save as CSV</button>
    </div>
    <table>
      <thead>
        <tr>
          {#each headings as heading, column (heading)}<th class:numeric={column > 0}>{heading}</th>{/each}
          <th class="numeric" title="Beats outside a reference’s span or in its pauses of over 2 s">Not scored</th>
        </tr>
      </thead>
      <tbody>
        {#each ranking.methods as { method, parameters = { }, unscored }, index (method)}
          <tr>
            <th scope="row">
              {method} <small class="muted">{changedParameters(method, parameters, methods).join(', ')}</small>
            </th>
            {#each rows[index].slice(1) as cell, column (column)}
              <td class="numeric">{formatNumber(cell as number | null, column > 0 ? 2 : 0)}</td>
            {/each}
            <td class="numeric">{formatNumber(unscored)}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  </section>
  <section class="card flush compact" aria-label="Each record">
    <div class="row bar">
      <h2 class="grow">F1 % on each record</h2>
      <button onclick={() => saveTable(`study ${heart} scores`, scoreTable(ranking))}>
        <Download />Save every score
      </button>
    </div>
    <table>
      <thead>
        <tr>
          <th>Record</th>
          {#each ranking.methods as { method } (method)}<th class="numeric">{method}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each records as { id, code } (id)}
          <tr>
            <th scope="row"><a href={href('session', id, 'lab')}>{code}</a></th>
            {#each f1s as byRecord, index (index)}<td class="numeric">{formatNumber(byRecord.get(code), 2)}</td>{/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </section>
{/if}

<style>
  section {
    flex: none;
    overflow-x: auto;
  }
  .bar {
    padding: var(--space-2) var(--space-3);
  }
  tbody :is(th, td) {
    padding-block: var(--space-1);
  }
</style>
