<!-- @component Keeps a running recording in sight, and in earshot, on every other screen. -->
<script lang="ts">
  import CircleDot from '@lucide/svelte/icons/circle-dot';
  import { on } from '../bridge/bridge.ts';
  import { currentPath, href } from '../shell/router.svelte.ts';
  import { formatElapsed, formatNumber } from '../ui/format.ts';
  import { BeatSound, isBeatSoundOn } from './beat-sound.ts';
  import { live } from '../bed/live.svelte.ts';

  const isAudible = $derived(isBeatSoundOn.value && live.status?.startedAt !== null);

  $effect(() => {
    if (!isAudible) return;
    const sound = new BeatSound();
    const stop = on('live.update', (update) => sound.hear(update));
    return () => {
      stop();
      sound.close();
    };
  });
</script>

{#if live.status?.phase === 'recording' && currentPath()[0] !== 'monitor'}
  <section class="row compact" aria-label="Recording">
    <CircleDot />
    <strong>Recording</strong>
    <span class="numeric">{formatElapsed(live.tracesSeconds)}</span>
    {#each ['fhr', 'mhr'] as const as name (name)}
      <strong class="rate numeric" style:color="var(--{name})">
        {name.toUpperCase()}
        {formatNumber(live.update?.numerals[name].value)}
      </strong>
    {/each}
    <span class="grow truncate">{live.status.faults[0]?.title}</span>
    <a class="button" href={href('monitor')}>Back to the monitor</a>
  </section>
{/if}

<style>
  section {
    flex: none;
    padding: var(--space-1) var(--space-5);
    border-bottom: 1px solid var(--border);
    background: var(--accent-soft);
  }
  .rate {
    min-width: 8ch;
    margin-left: var(--space-3);
  }
</style>
