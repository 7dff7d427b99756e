<script lang="ts">
  import { untrack } from 'svelte';
  import Field from '../ui/Field.svelte';

  let { name = $bindable(), annotators = $bindable() }: { name: string; annotators: string[] } = $props();
  const initial = untrack(() => annotators.join('\n'));

  function read(text: string): void {
    annotators = text
      .split('\n')
      .map((line) => line.trim())
      .filter(Boolean);
  }
</script>

<Field label="Name"><input required maxlength="80" bind:value={name} /></Field>
<Field label="Annotators" hint="One a line, each as they are named in Pinard: by their account, or in Settings.">
  <textarea required rows="3" value={initial} oninput={({ currentTarget }) => read(currentTarget.value)}></textarea>
</Field>
