<!-- @component The sweeping leads and their states. It fills a flex column. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import HeartPulse from '@lucide/svelte/icons/heart-pulse';
  import { untrack } from 'svelte';
  import { formatCount, formatNumber } from '../ui/format.ts';
  import { isBeatSoundOn, toggleBeatSound } from './beat-sound.ts';
  import LeadStates from './LeadStates.svelte';
  import { live } from '../bed/live.svelte.ts';
  import { sweepPanes } from './sweep/lanes.ts';
  import Sweep from './sweep/Sweep.svelte';

  /** Folded, only the leads' states are left. */
  let { isFolded = false, onfold }: { isFolded?: boolean; onfold?: () => void } = $props();

  const feedId = $derived(live.status?.feedId);
  // A feed's channels never change, though each status brings a new copy of them.
  const panes = $derived(feedId ? untrack(() => sweepPanes(live.status?.channels ?? [])) : []);
  const rates = $derived.by(() => {
    const { channels = [], measuredRateHz } = live.status ?? {};
    return `Sampled at ${formatNumber(channels[0]?.rateHz, 1)} Hz; measured ${formatNumber(measuredRateHz, 1)} Hz`;
  });
  const facts = $derived.by(() => {
    const counts = live.status?.counts;
    return [
      counts?.gaps && `${formatCount(counts.gaps, 'gap')} (${formatNumber(counts.gapSeconds, 1)} s)`,
      counts?.badFrames && formatCount(counts.badFrames, 'damaged frame'),
      !isFolded && '25 mm/s',
    ].filter(Boolean);
  });
</script>

{#if live.status && panes.length}
  <div class="row compact states">
    <div class="grow">
      <LeadStates status={live.status} hasHeartbeat={typeof live.update?.numerals.mhr.value === 'number'} />
    </div>
    <small class="muted numeric" title={rates}>{facts.join(' · ')}</small>
    <button class="quiet" aria-pressed={isBeatSoundOn.value} onclick={toggleBeatSound}>
      <HeartPulse /> Beat sound
    </button>
    {#if onfold}
      <button class="quiet" aria-expanded={!isFolded} onclick={onfold}>
        {#if isFolded}<ChevronUp /> Show leads{:else}<ChevronDown /> Fold leads{/if}
      </button>
    {/if}
  </div>
  {#if !isFolded}<div class="panes">
      {#each panes as lanes (lanes)}<Sweep {lanes} />{/each}
    </div>{/if}
{/if}

<style>
  .states {
    flex: none;
    padding: 3px var(--space-2);
  }
  .panes {
    display: flex;
    flex: 1;
    min-height: 120px;
    border-top: 1px solid var(--border);
  }
</style>
