<!-- @component Shows and sounds the alarms above every screen. The two kinds differ in colour, sign, word and tone. -->
<script lang="ts">
  import BellOff from '@lucide/svelte/icons/bell-off';
  import Check from '@lucide/svelte/icons/check';
  import HeartPulse from '@lucide/svelte/icons/heart-pulse';
  import Volume2 from '@lucide/svelte/icons/volume-2';
  import Wrench from '@lucide/svelte/icons/wrench';
  import type { Alarm } from '../../src-dsp/model/alarm.ts';
  import { call } from '../bridge/bridge.ts';
  import { live } from '../bed/live.svelte.ts';
  import { formatElapsed } from '../ui/format.ts';
  import { stayAboveDialogs } from '../ui/modal.ts';
  import { useShortcuts } from '../ui/shortcuts.svelte.ts';
  import { ALARMED_RATES, alarms } from './alarms.svelte.ts';
  import { speaker } from './tones.svelte.ts';

  const active = $derived(alarms.state?.alarms ?? []);
  const waiting = $derived(active.filter((alarm) => !alarm.isAcknowledged).map((alarm) => alarm.kind));
  const sound = $derived(alarms.state?.sound ?? (alarms.isCutOff ? 'technical' : null));
  const volumePercent = $derived(alarms.state?.volumePercent ?? 100);
  const silentSeconds = $derived(alarms.state?.silentSeconds ?? 0);
  const isRecording = $derived(alarms.state?.isRecording);

  function acknowledge(): unknown {
    alarms.isCutOff = false;
    return waiting.length && call('alarms.acknowledge', { kinds: waiting });
  }
  const silence = (): unknown => waiting.length && call('alarms.silence');

  /** An alarm keeps the last rate that it knew, which must not pass for the present one. */
  function describe({ kind, detail, hasEnded }: Alarm): string {
    const rate = ALARMED_RATES[kind];
    if (hasEnded) return `Now over. It was ${detail}`;
    return rate && !live.update?.numerals[rate].value ? `No rate now. It was ${detail}` : detail;
  }

  $effect(() => (sound ? speaker.sound(sound, volumePercent) : undefined));
  $effect(() => void (isRecording && speaker.wake()));

  useShortcuts('Alarms', [
    { keys: ['F8'], label: 'Acknowledge the alarms', run: acknowledge },
    { keys: ['F9'], label: 'Silence them for a while', run: silence },
  ]);
</script>

<svelte:window
  onclick={() => speaker.isBlocked && speaker.wake()}
  onkeyup={() => speaker.isBlocked && speaker.wake()}
/>

{#if active.length || silentSeconds || alarms.isCutOff || (speaker.isBlocked && isRecording)}
  <div class="place">
    <section class="row" aria-label="Alarms" data-sound={sound} {@attach stayAboveDialogs}>
      <div class="list grow">
        {#each active as alarm (alarm.kind)}
          {@const { category, title, raisedSeconds, isAcknowledged } = alarm}
          <div class="alarm row {category}" class:acknowledged={isAcknowledged}>
            {#if category === 'clinical'}<HeartPulse />{:else}<Wrench />{/if}
            <span class="kind">{category}</span>
            <strong role="alert">{title}</strong>
            <span class="grow truncate" title={describe(alarm)}>{describe(alarm)}</span>
            <span class="when numeric">{isAcknowledged ? 'Acknowledged · ' : ''}at {formatElapsed(raisedSeconds)}</span>
          </div>
        {/each}
        {#if alarms.isCutOff}
          <div class="alarm row technical">
            <Wrench /><strong role="alert">Workstation out of reach</strong>No alarm can come to this screen.
          </div>
        {/if}
      </div>
      <div class="row actions">
        {#if speaker.isBlocked}<button class="primary"><Volume2 />Allow alarm sounds</button>{/if}
        {#if silentSeconds}
          <span class="row numeric" role="timer"><BellOff />Silent for {formatElapsed(silentSeconds)}</span>
        {:else if waiting.length && isRecording}
          <button onclick={silence}><BellOff />Silence <kbd>F9</kbd></button>
        {/if}
        {#if waiting.length || alarms.isCutOff}
          <button onclick={acknowledge}><Check />Acknowledge <kbd>F8</kbd></button>
        {/if}
      </div>
    </section>
  </div>
{/if}

<style>
  /* The screen keeps its place while the bar is away in a dialog. */
  .place {
    flex: none;
  }
  .place,
  section {
    min-height: 46px;
  }
  section {
    padding: var(--space-1) var(--space-3);
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }
  section:popover-open {
    inset: 0 0 auto;
    width: auto;
    border: 0;
    color: inherit;
  }
  .list {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1);
  }
  .alarm {
    flex: 1 1 600px;
    min-width: 0;
    padding: 3px var(--space-3);
    border: 2px solid var(--colour);
    border-radius: var(--radius);
    background: var(--colour);
    color: var(--on-colour);
  }
  .clinical {
    --colour: var(--alarm-high);
    --on-colour: var(--on-alarm-high);
  }
  .technical {
    --colour: var(--alarm-medium);
    --on-colour: var(--on-alarm-medium);
  }
  .acknowledged {
    border-left-width: 10px;
    background: none;
    color: var(--text);
  }
  .clinical:not(.acknowledged) > :global(svg) {
    animation: flash 0.6s steps(2, jump-none) infinite;
  }
  @keyframes flash {
    to {
      opacity: 0.15;
    }
  }
  .alarm > :global(svg),
  strong {
    font-size: 19px;
    white-space: nowrap;
  }
  .kind {
    font-size: 11px;
    font-weight: 650;
    letter-spacing: 0.06em;
    text-transform: uppercase;
  }
  .when,
  .actions {
    flex: none;
  }
</style>
