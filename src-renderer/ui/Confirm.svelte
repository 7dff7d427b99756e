<script lang="ts">
  import Dialog from './Dialog.svelte';

  interface Props {
    title: string;
    message: string;
    action: string;
    onclose: (isConfirmed?: boolean) => void;
  }
  let { title, message, action, onclose }: Props = $props();
</script>

<Dialog {title} widthPx={440} onclose={() => onclose()} onsubmit={() => onclose(true)}>
  <p>{message}</p>
  {#snippet actions()}
    <button type="button" onclick={() => onclose()}>Cancel</button>
    <button class="primary">{action}</button>
  {/snippet}
</Dialog>
