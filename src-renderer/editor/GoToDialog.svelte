<script lang="ts">
  import { parseElapsed } from '../../src-dsp/wording/elapsed.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import { formatElapsed } from '../ui/format.ts';

  let { durationSeconds, onclose }: { durationSeconds: number; onclose: (seconds?: number) => void } = $props();

  let typed = $state('');
  let error = $state('');

  function submit(): void {
    const seconds = parseElapsed(typed.trim());
    if (seconds === undefined) error = 'Type a time such as 95, 1:35.2 or 2:01:35.';
    else if (seconds > durationSeconds) error = `The recording ends at ${formatElapsed(durationSeconds)}.`;
    else onclose(seconds);
  }
</script>

<Dialog title="Go to a time" widthPx={380} onclose={() => onclose()} onsubmit={submit}>
  <Field label="Time from the start" hint="Seconds, minutes:seconds, or hours:minutes:seconds." {error}>
    <input bind:value={typed} />
  </Field>
  {#snippet actions()}
    <button type="button" onclick={() => onclose()}>Cancel</button>
    <button class="primary">Go</button>
  {/snippet}
</Dialog>
