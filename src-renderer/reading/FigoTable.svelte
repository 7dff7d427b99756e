<script lang="ts">
  import type { Figo } from '../../src-dsp/model/ctg.ts';
  import { FIGO_CAVEAT, FIGO_CRITERIA, findingName } from '../../src-dsp/model/reading-words.ts';
  import Finding from './Finding.svelte';

  let { figo }: { figo: Figo } = $props();
</script>

<table>
  <tbody>
    {#each figo.criteria as criterion (criterion.id)}
      {@const { name, normal } = FIGO_CRITERIA[criterion.id]}
      <tr>
        <th>{name}<small class="muted">{normal}</small></th>
        <td>{criterion.measured}</td>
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
    width: 33%;
  }
  th small {
    display: block;
    font-size: 11px;
    font-weight: 400;
  }
  .numeric {
    padding-right: 0;
  }
</style>
