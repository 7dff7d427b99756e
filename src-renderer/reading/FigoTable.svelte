<script lang="ts">
  import type { Figo } from '../../src-dsp/model/ctg.ts';
  import { FIGO_CAVEAT, FIGO_CRITERIA, findingName } from '../../src-dsp/wording/reading-words.ts';
  import { formatElapsed } from '../ui/format.ts';
  import Finding from './Finding.svelte';

  let { figo, onseek }: { figo: Figo; onseek?: (seconds: number) => void } = $props();
</script>

<table>
  <tbody>
    {#each figo.criteria as criterion (criterion.id)}
      {@const { name, normal } = FIGO_CRITERIA[criterion.id]}
      <tr>
        <th>{name}<small class="muted">{normal.replace(' %', '\u00a0%')}</small></th>
        <td>
          {criterion.measured}
          {#if onseek && criterion.seconds !== undefined}
            {@const { seconds } = criterion}
            <button class="quiet" onclick={() => onseek(seconds)}>Show at {formatElapsed(seconds)}</button>
          {/if}
        </td>
        <td class="numeric"><small><Finding finding={criterion.finding} name={findingName(criterion)} /></small></td>
      </tr>
    {/each}
  </tbody>
</table>
<small class="muted">{FIGO_CAVEAT}</small>

<style>
  th,
  td {
    padding: 5px var(--space-2) 5px 0;
    line-height: 1.25;
  }
  th {
    width: 34%;
  }
  th small {
    display: block;
    font-size: 11px;
    font-weight: 400;
  }
  button {
    height: 24px;
    min-height: 0;
    padding: 0 2px;
    color: var(--accent);
    font-size: var(--text-small);
    text-decoration: underline;
  }
  .numeric {
    padding-right: 0;
  }
</style>
