<script lang="ts">
  import { MAX_ECG_RATE_HZ } from '../../src-dsp/model/limits.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';

  interface Props {
    name: string;
    suggestedHz?: number;
    onclose: (rateHz?: number) => void;
  }
  let { name, suggestedHz, onclose }: Props = $props();
  let rateHz = $derived(suggestedHz);
</script>

<Dialog title="How fast was it sampled?" onclose={() => onclose()} onsubmit={() => onclose(rateHz)}>
  <p><strong>{name}</strong> does not say how many samples make a second. A wrong figure gives wrong heart rates.</p>
  <Field label="Sample rate (Hz)" hint="See the recorder’s manual. ECG is often 250, 500 or 1000; a CTG trace, 4.">
    <input type="number" required min="0.01" max={MAX_ECG_RATE_HZ} step="any" bind:value={rateHz} />
  </Field>
  {#snippet actions()}
    <button type="button" onclick={() => onclose()}>Cancel</button>
    <button class="primary">Open</button>
  {/snippet}
</Dialog>

<style>
  strong {
    overflow-wrap: anywhere;
  }
</style>
