<!-- @component A bed's alarms or, where its frames are old, the warning that stands in their place. -->
<script lang="ts">
  import type { ViewerAlarm } from '../../src-main/ward/sharing/frame.ts';
  import AlarmFace from '../ui/AlarmFace.svelte';

  let { alarms, isStalled }: { alarms: ViewerAlarm[]; isStalled: boolean } = $props();
</script>

<div>
  {#if isStalled}
    <AlarmFace priority="medium" isClinical={false}>
      <span><strong>Not live.</strong> The connection to the monitor is lost. Check at the bedside.</span>
    </AlarmFace>
  {:else}
    {#each alarms as { title, isClinical, priority, hasEnded, isOfEarlierVisit }, index (index)}
      {@const note = isOfEarlierVisit ? 'earlier visit' : hasEnded && 'over'}
      <AlarmFace {priority} {isClinical}>
        <span><strong>{title}</strong>{note ? ` (${note}, not acknowledged)` : ''}</span>
      </AlarmFace>
    {/each}
  {/if}
</div>

<style>
  div {
    display: grid;
    gap: 2px;
  }
</style>
