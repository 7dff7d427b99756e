<script lang="ts">
  import type { CtgSummary } from '../../src-dsp/model/ctg.ts';
  import { isAdverse, verdictCaveat, verdictRows } from '../../src-dsp/wording/verdict-words.ts';
  import { formatElapsed } from '../ui/format.ts';
  import Finding from '../ui/Finding.svelte';

  let { summary, onseek }: { summary: CtgSummary; onseek?: (seconds: number) => void } = $props();

  // What is wrong comes first, so that it shows without scrolling.
  const rows = $derived(verdictRows(summary).sort((a, b) => Number(isAdverse(b)) - Number(isAdverse(a))));
</script>

<table>
  <tbody>
    {#each rows as { name, normal, measured, sign, finding, seconds } (name)}
      <tr>
        <th>{name}<small class="muted">{normal.replace(' %', '\u00a0%')}</small></th>
        <td>
          {measured}
          {#if onseek && seconds !== undefined}
            <button class="quiet" onclick={() => onseek(seconds)}>Show at {formatElapsed(seconds)}</button>
          {/if}
        </td>
        <td class="numeric">
          {#if sign !== 'none'}<small><Finding verdict={sign} isReassuring name={finding} /></small>{/if}
        </td>
      </tr>
    {/each}
  </tbody>
</table>
<small class="muted">{verdictCaveat(summary)}</small>

<style>
  th,
  td {
    padding: 3px var(--space-2) 5px 0;
    line-height: 1.25;
  }
  th {
    width: 31%;
  }
  th small {
    display: block;
    font-size: 11px;
    font-weight: 400;
  }
  button {
    height: 18px;
    min-height: 0;
    padding: 0 2px;
    color: var(--accent);
    font-size: var(--text-small);
    text-decoration: underline;
  }
  td {
    font-size: 13px;
  }
  .numeric {
    padding-right: 0;
  }
</style>
