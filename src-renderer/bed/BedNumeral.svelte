<!-- @component A bed's number, marked as soon as it is outside this patient's limits. -->
<script lang="ts">
  import { outOfLimits } from '../../src-dsp/model/alarm-settings.ts';
  import Numeral from '../ui/Numeral.svelte';
  import type { BedView } from './bed-view.svelte.ts';

  let { bed, parameter, size }: { bed?: BedView; parameter: 'fhr' | 'fhr2' | 'mhr' | 'uc'; size?: string } = $props();

  const value = $derived(bed?.update?.numerals[parameter]?.value ?? null);
  const beyond = $derived(
    parameter !== 'uc' && bed?.alarms
      ? outOfLimits(parameter === 'mhr' ? 'mhr' : 'fhr', value, bed.alarms.settings)
      : null,
  );
</script>

<Numeral {parameter} {value} {size} {beyond} hasTwin={bed?.hasTwin} />
