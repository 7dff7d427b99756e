<!-- @component Opens the limits of the patient on show, and says when they are not the clinic's. -->
<script lang="ts">
  import Bell from '@lucide/svelte/icons/bell';
  import BellRing from '@lucide/svelte/icons/bell-ring';
  import { ward } from '../bed/ward.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import AlarmSettings from './AlarmSettings.svelte';

  let isOpen = $state(false);
  const bed = $derived(ward.shown);
  const changed = $derived(bed?.alarms?.changedSettings.length);
</script>

<button class:changed onclick={() => (isOpen = true)}>
  {#if changed}<BellRing />Alarm limits: {changed} changed{:else}<Bell />Alarm limits{/if}
</button>

{#if isOpen && bed}
  {@const whose = [ward.hasSeveral && bed.label, bed.patientName].filter(Boolean).join(', ')}
  <Dialog title="Alarm limits{whose && `: ${whose}`}" widthPx={720} onclose={() => (isOpen = false)}>
    <AlarmSettings bedId={bed.id} />
    {#snippet actions()}<button class="primary">Done</button>{/snippet}
  </Dialog>
{/if}

<style>
  .changed,
  .changed:hover {
    background: var(--text);
    color: var(--surface);
  }
</style>
