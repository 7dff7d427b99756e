<script lang="ts">
  import { MAX_NOTE_BYTES } from '../../src-dsp/model/annotation.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import { formatElapsed } from '../ui/format.ts';

  interface Props {
    seconds: number;
    text: string;
    save: (text: string) => Promise<unknown>;
    onclose: () => void;
  }
  let { seconds, text, save, onclose }: Props = $props();

  const isTooLong = $derived(new TextEncoder().encode(text).length > MAX_NOTE_BYTES);

  async function submit(): Promise<void> {
    if (isTooLong) return;
    await save(text);
    onclose();
  }
</script>

<Dialog title="Note at {formatElapsed(seconds, 1)}" {onclose} onsubmit={submit}>
  <Field
    label="Note"
    hint="A de-identified export leaves its text out."
    error={isTooLong ? 'That is more than an annotation file can hold. Shorten it.' : undefined}
  >
    <input required pattern=".*\S.*" bind:value={text} />
  </Field>
  {#snippet actions()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button class="primary">Save note</button>
  {/snippet}
</Dialog>
