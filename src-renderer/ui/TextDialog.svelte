<!-- @component Asks for one line of text. -->
<script lang="ts">
  import Dialog from './Dialog.svelte';
  import Field from './Field.svelte';

  interface Props {
    title: string;
    label: string;
    hint?: string;
    text?: string;
    required?: boolean;
    save: (text: string) => Promise<unknown>;
    onclose: () => void;
  }
  let { title, label, hint, text = '', required = false, save, onclose }: Props = $props();

  async function submit(): Promise<void> {
    await save(text);
    onclose();
  }
</script>

<Dialog {title} {onclose} onsubmit={submit}>
  <Field {label} {hint}><input bind:value={text} {required} maxlength="200" autocomplete="off" /></Field>
  {#snippet actions()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button class="primary">Save</button>
  {/snippet}
</Dialog>
