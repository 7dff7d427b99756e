<script lang="ts">
  import Bell from '@lucide/svelte/icons/bell';
  import Dialog from '../ui/Dialog.svelte';
  import AlarmSettings from './AlarmSettings.svelte';

  let isOpen = $state(false);
</script>

<button onclick={() => (isOpen = true)}><Bell />Alarm limits</button>

{#if isOpen}
  <Dialog title="Alarm limits" widthPx={680} onclose={() => (isOpen = false)}>
    <AlarmSettings />
    {#snippet actions()}<button class="primary">Done</button>{/snippet}
  </Dialog>
{/if}
