<!-- @component Connects the bed on show and records, with nobody signed in. -->
<script lang="ts">
  import { ward } from '../bed/ward.svelte.ts';
  import DevicePicker from '../monitor/DevicePicker.svelte';
  import { startRecording } from '../monitor/start.ts';
  import Notice from '../ui/Notice.svelte';
  import { errorMessage } from '../ui/toasts.svelte.ts';

  let { onclose }: { onclose: () => void } = $props();

  let error = $state('');
  const phase = $derived(ward.shown?.status?.phase);

  $effect(() => {
    if (phase === 'preview') startRecording().then(onclose, (failure) => (error = errorMessage(failure)));
  });
</script>

<dialog class="card stack" aria-labelledby="emergency" {@attach (dialog) => dialog.showModal()} {onclose}>
  <h2 id="emergency">Emergency recording at {ward.shown?.label}</h2>
  <p class="muted">It starts as soon as the device sends a signal. Sign in later to name the patient or to stop it.</p>
  {#if error}<Notice kind="error">{error}</Notice>{/if}
  {#if phase !== 'preview'}<DevicePicker />{/if}
  <div class="row"><button onclick={onclose}>Close</button></div>
</dialog>

<style>
  dialog {
    width: 640px;
    max-height: calc(100vh - 112px);
    margin: auto;
    padding: var(--space-5);
    color: inherit;
  }
  dialog::backdrop {
    background: var(--backdrop);
  }
</style>
