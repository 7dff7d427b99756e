<script lang="ts">
  import Dialog from '../ui/Dialog.svelte';
  import { formatNumber } from '../ui/format.ts';

  interface Props {
    stored: { file: { name: string }; name: string }[];
    onclose: (choice?: 'reuse' | 'copy') => void;
  }
  let { stored, onclose }: Props = $props();
  const isOne = $derived(stored.length === 1);
</script>

<Dialog
  title={isOne
    ? 'This recording is in the archive already'
    : `${formatNumber(stored.length)} of these recordings are in the archive already`}
  widthPx={520}
  onclose={() => onclose()}
  onsubmit={() => onclose('reuse')}
>
  <p>
    {#if isOne}
      <strong>{stored[0].file.name}</strong> has the same samples as the session <strong>{stored[0].name}</strong>.
    {/if}
    A stored session has all the edits made so far. A new copy has none, and reads the annotation files afresh.
  </p>
  {#snippet actions()}
    <button class="primary">Open the stored {isOne ? 'session' : 'sessions'}</button>
    <button type="button" onclick={() => onclose('copy')}>Store {isOne ? 'a new copy' : 'new copies'}</button>
  {/snippet}
</Dialog>

<style>
  strong {
    overflow-wrap: anywhere;
  }
  /* First to take the keyboard, and still at the right. */
  .primary {
    order: 1;
  }
</style>
