<!-- @component The paper's speed and scale, remembered for every strip and report. -->
<script lang="ts">
  import { PAPER_SCALES, PAPER_SPEEDS, TWIN_OFFSET_BPM } from '../../../src-dsp/strip/paper.ts';
  import Segmented from '../../ui/Segmented.svelte';
  import { paper } from './paper-preference.ts';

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
    <label class="row" title="Draws FHR2 higher, to part the traces. Its numbers and alarms stay true.">
      <input
        type="checkbox"
        bind:checked={
          () => paper.value.hasTwinOffset ?? false, (hasTwinOffset) => (paper.value = { ...paper.value, hasTwinOffset })
        }
      />FHR2 +{TWIN_OFFSET_BPM}
    </label>
  {/if}
</div>

<style>
  label {
    gap: 4px;
    white-space: nowrap;
  }
</style>
