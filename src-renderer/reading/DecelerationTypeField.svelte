<script lang="ts">
  import { DECELERATION_TYPES, type DecelerationType } from '../../src-dsp/model/ctg.ts';
  import { DECELERATION_TYPE_NAMES } from '../../src-dsp/wording/event-names.ts';
  import Segmented from '../ui/Segmented.svelte';

  let { type = $bindable() }: { type: DecelerationType } = $props();

  const OPTIONS = DECELERATION_TYPES.map((value) => ({ value, label: DECELERATION_TYPE_NAMES[value] }));
</script>

<fieldset><legend>Type</legend><Segmented label="Type" options={OPTIONS} bind:value={type} /></fieldset>
