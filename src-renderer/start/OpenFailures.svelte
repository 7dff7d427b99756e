<script lang="ts">
  import Dialog from '../ui/Dialog.svelte';
  import Notice from '../ui/Notice.svelte';

  let { messages, onclose }: { messages: string[]; onclose: () => void } = $props();
  const isOne = $derived(messages.length === 1);
</script>

<Dialog
  title={isOne ? 'This file could not be opened' : `${messages.length} files could not be opened`}
  widthPx={560}
  {onclose}
>
  {#each messages as message, index (index)}<Notice kind="error">{message}</Notice>{/each}
  <p class="muted">Nothing of {isOne ? 'it' : 'them'} was added to the archive.</p>
  {#snippet actions()}<button class="primary">Done</button>{/snippet}
</Dialog>
