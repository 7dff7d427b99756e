<!-- @component The paper's speed and scale, remembered for every strip and report. -->
<script lang="ts">
  import { PAPER_SCALES, PAPER_SPEEDS } from '../../../src-dsp/strip/paper.ts';
  import Segmented from '../../ui/Segmented.svelte';
  import { paper } from './paper-preference.ts';
  import TwinOffset from './TwinOffset.svelte';

  let { hasTwin = false }: { hasTwin?: boolean } = $props();
</script>

<div class="row">
  <Segmented
    label="Paper speed"
    options={PAPER_SPEEDS.map((value) => ({ value, label: `${value} cm/min` }))}
    bind:value={() => paper.value.cmPerMinute, (cmPerMinute) => (paper.value = { ...paper.value, cmPerMinute })}
  />
  <Segmented
    label="Heart rate scale"
    options={PAPER_SCALES.map((value) => ({ value, label: value.replace('-', '–') }))}
    bind:value={() => paper.value.scale, (scale) => (paper.value = { ...paper.value, scale })}
  />
  {#if hasTwin}
    <TwinOffset />
  {/if}
</div>
