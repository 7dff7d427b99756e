<!-- @component What happened, in order. Choosing a line moves the cursor there. -->
<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import { type AlarmEntry, describeAlarmEntry } from '../../src-dsp/model/alarm.ts';
  import { type Ctg, type CtgEvent, LEAST_SEEN_PERCENT } from '../../src-dsp/model/ctg.ts';
  import { isDismissable } from '../../src-dsp/model/reading-edit.ts';
  import { eventName } from '../../src-dsp/wording/event-names.ts';
  import { eventSize } from '../../src-dsp/wording/reading-words.ts';
  import { formatElapsed } from '../ui/format.ts';
  import IconButton from '../ui/IconButton.svelte';
  import Segmented from '../ui/Segmented.svelte';

  interface Props {
    ctg: Pick<Ctg, 'events' | 'summary'>;
    alarmLog: readonly AlarmEntry[];
    onseek: (seconds: number) => void;
    /** Given, each event that a clinician may correct has a button for it. */
    oncorrect?: (event: CtgEvent) => void;
    title?: string;
  }
  let { ctg, alarmLog, onseek, oncorrect, title = 'Events' }: Props = $props();

  const GROUPS = [
    { value: 'heart', label: 'Heart', none: 'No acceleration, deceleration or other pattern was found.' },
    { value: 'uterus', label: 'Uterus', none: 'No contraction was found.' },
    { value: 'signal', label: 'Signal', none: 'The fetal signal was never lost for long.' },
    { value: 'alarms', label: 'Alarms', none: 'Alarms are logged only while Pinard records.' },
  ] as const;
  type Group = (typeof GROUPS)[number]['value'];
  const OUTSIDE_HEART: Partial<Record<CtgEvent['kind'], Group>> = {
    contraction: 'uterus',
    tachysystole: 'uterus',
    'signal-loss': 'signal',
    coincidence: 'signal',
    'twin-coincidence': 'signal',
    'marked-maternal': 'signal',
    'marked-artefact': 'signal',
  };

  let group = $state<Group>('heart');
  // Where nothing could be sought, an empty list must not read as a reassuring one.
  const isUnmeasured = $derived(
    (group === 'heart' &&
      (ctg.summary.decelerations === null || ctg.summary.figo.usablePercent < LEAST_SEEN_PERCENT)) ||
      (group === 'uterus' && ctg.summary.contractions === null),
  );
  const lines: { seconds: number; name: string; size: string; event?: CtgEvent }[] = $derived(
    group === 'alarms'
      ? alarmLog.map((entry) => ({ seconds: entry.seconds, name: describeAlarmEntry(entry), size: '' }))
      : ctg.events
          .filter(({ kind }) => (OUTSIDE_HEART[kind] ?? 'heart') === group)
          .map((event) => ({
            seconds: event.start,
            name: eventName(event) + (event.isEdited && 'peak' in event ? ' (edited)' : ''),
            size: eventSize(event),
            event,
          })),
  );
</script>

<div class="row compact">
  <h2 class="grow truncate">{title}</h2>
  <Segmented label="Kind of event" options={GROUPS} bind:value={group} />
</div>
{#if lines.length}
  <ul>
    {#each lines as { seconds, name, size, event }, line (line)}
      <li>
        <button class="quiet line" onclick={() => onseek(seconds)}>
          <time class="muted">{formatElapsed(seconds)}</time>
          <span class="grow name" title={name}>{name}</span>
          <span class="muted numeric">{size}</span>
        </button>
        {#if oncorrect && event && isDismissable(event.kind)}
          <IconButton
            icon={Pencil}
            label="Correct the event at {formatElapsed(seconds)}"
            onclick={() => oncorrect(event)}
          />
        {/if}
      </li>
    {/each}
  </ul>
{:else}
  <p class="muted">
    {isUnmeasured ? 'There is too little signal to tell.' : GROUPS.find(({ value }) => value === group)?.none}
  </p>
{/if}

<style>
  h2 {
    font-size: var(--text-body);
  }
  ul {
    flex: 1 1 0;
    margin: 0 calc(-1 * var(--space-2));
    padding: 0;
    overflow-y: auto;
    list-style: none;
  }
  li {
    display: flex;
  }
  li > :global(button:not(.line)) {
    width: 26px;
    height: 26px;
    min-height: 0;
    padding: 0;
  }
  .line {
    flex: 1;
    min-width: 0;
    align-items: baseline;
    height: auto;
    min-height: 26px;
    padding: 3px var(--space-2);
    outline-offset: -2px;
    color: var(--text);
    font-weight: 400;
    text-align: left;
    white-space: normal;
  }
  time {
    min-width: 5.5ch;
  }
  /* The list of alarm limits would fill the card. */
  .name {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }
</style>
