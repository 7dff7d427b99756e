<!-- @component Keeps the running recordings in sight, and the shown bed's in earshot, on every other screen. -->
<script lang="ts">
  import CircleDot from '@lucide/svelte/icons/circle-dot';
  import { outOfLimits } from '../../src-dsp/model/alarm-settings.ts';
  import type { BedView } from '../bed/bed-view.svelte.ts';
  import { ward } from '../bed/ward.svelte.ts';
  import { on } from '../bridge/bridge.ts';
  import { account } from '../shell/account.svelte.ts';
  import { currentPath, href } from '../shell/router.svelte.ts';
  import { formatElapsed, formatNumber } from '../ui/format.ts';
  import { BeatSound, isBeatSoundOn } from './beat-sound.ts';
  import { live } from '../bed/live.svelte.ts';

  const isAudible = $derived(isBeatSoundOn.value && live.status?.startedAt !== null);

  const recording = $derived(ward.beds.filter(({ status }) => status?.phase === 'recording'));
  const isInSight = $derived(!account.isAnnotator && ['monitor', 'ward'].includes(currentPath()[0]));

  $effect(() => {
    if (!isAudible) return;
    const { bedId } = live;
    const sound = new BeatSound();
    const stop = on('live.update', (update) => update.bedId === bedId && sound.hear(update));
    return () => {
      stop();
      sound.close();
    };
  });
</script>

{#snippet rate({ update, alarms }: BedView, name: 'fhr' | 'fhr2' | 'mhr', prefix: string)}
  {@const value = update?.numerals[name]?.value ?? null}
  {@const beyond = alarms && outOfLimits(name === 'mhr' ? name : 'fhr', value, alarms.settings)}
  <strong
    class="rate numeric"
    class:beyond
    class:urgent={name !== 'mhr' && beyond === 'low'}
    style:--colour="var(--{name})"
  >
    {prefix}
    {formatNumber(value)}{beyond ? ` ${beyond}` : ''}
  </strong>
{/snippet}

{#if recording.length && !isInSight}
  <section class="row compact" aria-label="Recording">
    <CircleDot />
    <strong>Recording</strong>
    {#if ward.hasSeveral}
      <div class="row grow beds">
        {#each recording as bed (bed.id)}
          <button class="quiet" onclick={() => ward.open(bed)}>
            {bed.label}
            {@render rate(bed, 'fhr', '')}{#if bed.hasTwin}{@render rate(bed, 'fhr2', '')}{/if}
          </button>
        {/each}
      </div>
      {#if !account.isAnnotator}<a class="button" href={href('ward')}>Back to the ward</a>{/if}
    {:else}
      <span class="numeric">{formatElapsed(live.tracesSeconds)}</span>
      {@render rate(recording[0], 'fhr', recording[0].hasTwin ? 'FHR1' : 'FHR')}
      {#if recording[0].hasTwin}{@render rate(recording[0], 'fhr2', 'FHR2')}{/if}
      {@render rate(recording[0], 'mhr', 'MHR')}
      <span class="grow truncate">{live.status?.faults[0]?.title}</span>
      {#if !account.isAnnotator}<a class="button" href={href('monitor')}>Back to the monitor</a>{/if}
    {/if}
  </section>
{/if}

<style>
  section {
    flex: none;
    padding: var(--space-1) var(--space-5);
    border-bottom: 1px solid var(--border);
    background: var(--accent-soft);
  }
  .beds {
    flex-wrap: wrap;
    gap: 0;
  }
  .rate {
    min-width: 4ch;
    padding: 0 var(--space-1);
    border-radius: 3px;
    color: var(--colour);
  }
  section > .rate {
    min-width: 9ch;
  }
  .beyond {
    background: var(--alarm-medium);
    color: var(--on-alarm-medium);
  }
  .urgent {
    background: var(--alarm-high);
    color: var(--on-alarm-high);
  }
</style>
