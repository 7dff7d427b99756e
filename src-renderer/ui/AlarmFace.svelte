<!-- @component An alarm's colour, sign and flashing. The priority also shows as one to three marks, never by colour alone. -->
<script lang="ts">
  import HeartPulse from '@lucide/svelte/icons/heart-pulse';
  import Wrench from '@lucide/svelte/icons/wrench';
  import type { Snippet } from 'svelte';
  import type { AlarmPriority } from '../../src-dsp/model/alarm.ts';

  interface Props {
    priority: AlarmPriority;
    isClinical: boolean;
    isAcknowledged?: boolean;
    children: Snippet;
  }
  let { priority, isClinical, isAcknowledged = false, children }: Props = $props();

  const MARKS = { high: '!!!', medium: '!!', low: '!' };
</script>

<div class="alarm row {priority}" class:acknowledged={isAcknowledged}>
  <span class="sign" role="img" aria-label="{isClinical ? 'Clinical' : 'Technical'} alarm, {priority} priority">
    {#if isClinical}<HeartPulse />{:else}<Wrench />{/if}{MARKS[priority]}
  </span>
  {@render children()}
</div>

<style>
  .alarm {
    min-width: 0;
    padding: 1px var(--space-2);
    border: 2px solid var(--colour);
    border-radius: var(--radius);
    background: var(--colour);
    color: var(--on-colour);
  }
  .high {
    --colour: var(--alarm-high);
    --on-colour: var(--on-alarm-high);
    --flash-period: 0.5s;
  }
  .medium {
    --colour: var(--alarm-medium);
    --on-colour: var(--on-alarm-medium);
    --flash-period: 1.6s;
  }
  .low {
    --colour: var(--alarm-low);
    --on-colour: var(--on-alarm-low);
  }
  .acknowledged {
    border-left-width: 10px;
    background: var(--surface);
    color: var(--text);
  }
  .sign {
    display: flex;
    flex: none;
    align-items: center;
    gap: 2px;
    font-size: 1.25em;
    font-weight: 800;
  }
  :not(.acknowledged, .low) > .sign {
    animation: flash var(--flash-period) steps(2, jump-none) infinite;
  }
  @keyframes flash {
    to {
      opacity: 0.15;
    }
  }
</style>
