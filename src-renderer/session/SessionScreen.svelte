<script lang="ts">
  import SessionFrame from './SessionFrame.svelte';

  let { params }: { params: string[] } = $props();
  const [id = '', tabId] = $derived(params);
</script>

{#key id}<SessionFrame {id} {tabId} />{/key}
