<!-- @component Every alarm in full, each to be acknowledged on its own. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { ward } from '../bed/ward.svelte.ts';
  import { call } from '../bridge/bridge.ts';
  import Dialog from '../ui/Dialog.svelte';
  import AlarmCell from './AlarmCell.svelte';
  import { wardAlarms } from './shown-alarms.ts';

  let { onclose }: { onclose: () => void } = $props();
</script>

<Dialog title="All alarms" widthPx={860} {onclose}>
  {#each wardAlarms(ward.beds) as alarm (alarm.bedId + alarm.id)}
    <div class="row">
      <div class="grow"><AlarmCell {alarm} isWhole /></div>
      <button
        type="button"
        disabled={alarm.isAcknowledged}
        onclick={() => call('alarms.acknowledge', { bedId: alarm.bedId, ids: [alarm.id] })}
      >
        <Check />Acknowledge
      </button>
    </div>
  {:else}
    <p class="muted">There is no alarm now.</p>
  {/each}
  {#snippet actions()}<button class="primary">Close</button>{/snippet}
</Dialog>
