<!-- @component Whether the second twin is drawn higher, remembered with the paper. -->
<script lang="ts">
  import { TWIN_OFFSET_BPM } from '../../../src-dsp/strip/paper.ts';
  import { paper } from './paper-preference.ts';

  /** Beside FHR2's numeral, the bare words would seem to shift that. */
  let { isByNumerals = false }: { isByNumerals?: boolean } = $props();
</script>

<label class="row" title="Draws FHR2 higher, to part the traces. Its numbers and alarms stay true.">
  <input
    type="checkbox"
    bind:checked={
      () => paper.value.hasTwinOffset ?? false, (hasTwinOffset) => (paper.value = { ...paper.value, hasTwinOffset })
    }
  />{isByNumerals ? 'Draw ' : ''}FHR2 +{TWIN_OFFSET_BPM}
</label>

<style>
  label {
    gap: 4px;
    white-space: nowrap;
  }
</style>
