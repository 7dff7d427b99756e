<!--
@component Shows and sounds every bed's alarms above every screen. It keeps one height for as long as a bed is
connected, so that an alarm never takes room from the strip.
-->
<script lang="ts">
  import Bell from '@lucide/svelte/icons/bell';
  import BellOff from '@lucide/svelte/icons/bell-off';
  import Check from '@lucide/svelte/icons/check';
  import Volume2 from '@lucide/svelte/icons/volume-2';
  import { MediaQuery } from 'svelte/reactivity';
  import { USUAL_ALARM_SETTINGS } from '../../src-dsp/model/alarm-settings.ts';
  import { ward } from '../bed/ward.svelte.ts';
  import { call } from '../bridge/bridge.ts';
  import AlarmFace from '../ui/AlarmFace.svelte';
  import { formatElapsed } from '../ui/format.ts';
  import { stayAboveDialogs, topDialog } from '../ui/modal.ts';
  import { useShortcuts } from '../ui/shortcuts.svelte.ts';
  import AlarmCell from './AlarmCell.svelte';
  import AlarmList from './AlarmList.svelte';
  import { type Sound, wardAlarms, wardSound } from './shown-alarms.ts';
  import { speaker } from './tones.svelte.ts';

  const STALL_SOUND: Sound = { category: 'technical', priority: 'high', volumePercent: 100 };
  const STALL_QUIET_MS = 1000 * USUAL_ALARM_SETTINGS.silenceSeconds;

  const isWide = new MediaQuery('min-width: 1800px');
  let isStallQuiet = $state(false);
  let isListOpen = $state(false);

  const isWatching = $derived(ward.beds.some(({ status }) => status && status.phase !== 'idle'));
  const stalled = $derived(ward.beds.filter(({ isStalled }) => isStalled));
  const isStalled = $derived(stalled.length > 0);
  const isStallSounding = $derived(isStalled && !isStallQuiet);
  const all = $derived(wardAlarms(ward.beds));
  const shown = $derived(all.slice(0, (isWide.current ? 3 : 2) - Number(isStalled)));
  /** A key deals with one bed at a time, and only with alarms that are in sight. */
  const calling = $derived(ward.find(shown.find(({ isAcknowledged }) => !isAcknowledged)?.bedId));
  const silent = $derived(ward.beds.filter(({ alarms }) => alarms?.silentSeconds));
  const toSilence = $derived(ward.find(all.find(({ bedId }) => ward.find(bedId)?.alarms?.sound)?.bedId));
  const { category, priority, volumePercent } = $derived<Partial<Sound>>(
    (isStallSounding ? STALL_SOUND : wardSound(ward.beds)) ?? {},
  );
  const named = (label: string): string => (ward.hasSeveral ? ` ${label}` : '');

  function acknowledge(): unknown {
    if (isStallSounding) return (isStallQuiet = true);
    const ids = shown.filter(({ bedId }) => bedId === calling?.id).map(({ id }) => id);
    return calling && call('alarms.acknowledge', { bedId: calling.id, ids });
  }
  const silence = (): unknown => toSilence && call('alarms.silence', { bedId: toSilence.id });

  function openBed(bedId: string): void {
    const bed = ward.find(bedId);
    // A dialog is about the bed on show, which must not change under it.
    if (bed?.hasSignal && !topDialog()) ward.open(bed);
  }

  $effect(() => (priority && volumePercent ? speaker.sound(priority, volumePercent) : undefined));
  $effect(() => void (isWatching && speaker.wake()));
  $effect(() => {
    if (!isStalled) return void (isStallQuiet = false);
    if (!isStallQuiet) return;
    const timer = setTimeout(() => (isStallQuiet = false), STALL_QUIET_MS);
    return () => clearTimeout(timer);
  });

  useShortcuts('Alarms', [
    { keys: ['F8'], label: 'Acknowledge the first bed’s alarms in the bar', isOnce: true, run: acknowledge },
    { keys: ['F9'], label: 'Silence that bed for a while', isOnce: true, run: silence },
  ]);
</script>

<svelte:window
  onclick={() => speaker.isBlocked && speaker.wake()}
  onkeyup={() => speaker.isBlocked && speaker.wake()}
/>

{#if all.length || silent.length || isStalled || (speaker.isBlocked && isWatching)}
  <div class="place">
    <section class="row" aria-label="Alarms" data-sound={category} data-priority={priority} {@attach stayAboveDialogs}>
      <div class="list grow">
        {#if isStalled}
          <AlarmFace priority="high" isClinical={false} isAcknowledged={isStallQuiet}>
            <div class="grow stall">
              <strong role="alert">Workstation out of reach</strong>
              <div class="truncate">
                No rate or alarm can come to this screen. Check at {stalled.map(({ label }) => label).join(', ')}.
              </div>
            </div>
          </AlarmFace>
        {/if}
        {#each shown as alarm (alarm.bedId + alarm.id)}
          <button class="cell" onclick={() => openBed(alarm.bedId)}><AlarmCell {alarm} /></button>
        {/each}
      </div>
      <div class="row actions compact">
        {#if all.length > shown.length}
          <button class="primary" onclick={() => (isListOpen = true)}>{all.length - shown.length} more</button>
        {/if}
        {#if speaker.isBlocked}<button class="primary"><Volume2 />Allow alarm sounds</button>{/if}
        {#if silent.length}
          <span class="row numeric" role="timer">
            <BellOff />{silent.length > 1 ? `${silent.length} beds` : named(silent[0].label)}
            Silent for {formatElapsed(Math.max(...silent.map(({ alarms }) => alarms?.silentSeconds ?? 0)))}
          </span>
        {/if}
        {#if toSilence?.hasSignal && !isStalled}
          <button onclick={silence} title="Silence{named(toSilence.label)}"><BellOff />Silence <kbd>F9</kbd></button>
        {/if}
        {#if calling || isStallSounding}
          <button onclick={acknowledge}>
            <Check />Acknowledge<span class="truncate bed">
              {calling && !isStallSounding ? named(calling.label) : ''}
            </span>
            <kbd>F8</kbd>
          </button>
        {/if}
      </div>
    </section>
  </div>
{:else if isWatching}
  <p class="place row muted"><Bell />Alarms will show here.</p>
{/if}

{#if isListOpen}<AlarmList onclose={() => (isListOpen = false)} />{/if}

<style>
  /* The screen keeps its place while the bar is away in a dialog. */
  .place {
    flex: none;
  }
  .place,
  section {
    height: 52px;
  }
  p,
  section {
    padding: 3px var(--space-3);
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }
  p {
    padding-inline: var(--space-5);
  }
  section:popover-open {
    inset: 0 0 auto;
    width: auto;
    border: 0;
    color: inherit;
  }
  .list {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: var(--space-1);
  }
  .cell {
    display: block;
    height: auto;
    padding: 0;
    border: 0;
    background: none;
    font-weight: inherit;
  }
  .stall {
    font-size: 13px;
    line-height: 1.2;
  }
  strong {
    font-size: 18px;
  }
  .actions {
    flex: none;
  }
  .bed {
    max-width: 7em;
  }
</style>
