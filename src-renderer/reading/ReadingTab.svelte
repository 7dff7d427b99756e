<script lang="ts">
  import ScanLine from '@lucide/svelte/icons/scan-line';
  import Signature from '@lucide/svelte/icons/signature';
  import { type CtgEvent, type Span, TRACE_RATE_HZ, withTwinsSwapped } from '../../src-dsp/model/ctg.ts';
  import { type Fetus, TWIN_NAMES } from '../../src-dsp/model/fetus.ts';
  import { worseFetus } from '../../src-dsp/model/verdict.ts';
  import { withBand } from '../../src-dsp/strip/sheet.ts';
  import { signedState } from '../../src-dsp/wording/interpretation-words.ts';
  import { traceFacts, variabilityFacts } from '../../src-dsp/wording/reading-words.ts';
  import { call } from '../bridge/bridge.ts';
  import { paper } from '../charts/strip/paper-preference.ts';
  import PaperControls from '../charts/strip/PaperControls.svelte';
  import Strip from '../charts/strip/Strip.svelte';
  import { useMarks } from '../session/marks.svelte.ts';
  import { shownSession } from '../session/shown.svelte.ts';
  import type { Session } from '../shell/feature.ts';
  import { showDialog } from '../ui/dialogs.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import AreaTrend from './AreaTrend.svelte';
  import BeatChooser from './BeatChooser.svelte';
  import { READING_CHANGES, useChosenBeats } from './chosen-beats.svelte.ts';
  import EventDialog from './EventDialog.svelte';
  import EventList from './EventList.svelte';
  import Facts from './Facts.svelte';
  import InterpretationDialog from './InterpretationDialog.svelte';
  import RhythmCharts from './RhythmCharts.svelte';
  import StretchDialog from './StretchDialog.svelte';
  import TwinChooser from './TwinChooser.svelte';
  import VerdictHead from './VerdictHead.svelte';
  import VerdictTable from './VerdictTable.svelte';
  import VisitKindSwitch from './VisitKindSwitch.svelte';

  let { session }: { session: Session } = $props();

  /** How often a session that is still being recorded is read again. */
  const RUNNING_REFRESH_MS = 15_000;

  const USUAL_STRETCH_SECONDS = 60;
  const CHARTS = [
    { value: 'beats', label: 'RR' },
    { value: 'area', label: 'Area' },
  ];

  const sessionId = $derived(session.id);
  const said = useChosenBeats(
    () => sessionId,
    (address) => call('reading.interpretation', address),
    READING_CHANGES,
  );
  const machine = $derived(said.value?.machine);
  const isEdited = $derived(Boolean(machine));
  let showsMachine = $derived((void [sessionId, isEdited], false));
  const reading = useChosenBeats(
    () => sessionId,
    (address) => call('reading.get', { ...address, view: showsMachine ? 'machine' : 'edited' }),
    READING_CHANGES,
  );
  const durationSeconds = $derived((reading.value?.ctg.fhr.length ?? 0) / TRACE_RATE_HZ);
  const both = $derived(reading.value?.ctg);
  let picked: Fetus | undefined = $derived((void sessionId, undefined));
  /** Undefined with one fetus. */
  const fetus = $derived(both?.twin && (picked ?? worseFetus(both)));
  const ctg = $derived(both && fetus === 'fetal2' ? withTwinsSwapped(both) : both);
  const titled = (title: string): string => (fetus ? `${TWIN_NAMES[fetus]}: ${title.toLowerCase()}` : title);
  const hasArea = $derived(ctg?.summary.decelerationAreaTrend.some(({ bpmMin }) => bpmMin));
  let chart = $state('beats');
  const signed = $derived(said.value && signedState(said.value, durationSeconds));
  const marks = useMarks(() => session.id);
  const seek = (seconds: number): void => void (shownSession.cursorSeconds = seconds);

  // A change may make the other twin the worse, and the screen must not turn to it unasked.
  const correct = (event: CtgEvent): unknown => showDialog(EventDialog, { sessionId, event, fetus: (picked = fetus) });
  const mark = (span: Span): unknown =>
    showDialog(StretchDialog, { sessionId, span, durationSeconds, fetus: (picked = fetus) });

  function markAtCursor(): void {
    const start = Math.max(0, Math.min(shownSession.cursorSeconds, durationSeconds - USUAL_STRETCH_SECONDS));
    mark({ start, end: Math.min(durationSeconds, start + USUAL_STRETCH_SECONDS) });
  }

  function interpret(): void {
    const isAntenatal = Boolean(reading.value?.ctg.summary.nst);
    void showDialog(InterpretationDialog, { sessionId, isAntenatal, throughSeconds: durationSeconds });
  }

  $effect(() => {
    if (session.state !== 'recording') return;
    const timer = setInterval(reading.refresh, RUNNING_REFRESH_MS);
    return () => clearInterval(timer);
  });
</script>

{#if reading.value && both && ctg && !reading.error}
  {@const { chosen, choices } = reading.value}
  <div class="reading">
    <section class="strip card flush" aria-label="Cardiotocogram">
      <div class="toolbar row compact">
        <PaperControls hasTwin={Boolean(fetus)} />
        <VisitKindSwitch {sessionId} summary={ctg.summary} />
        <span class="grow"></span>
        <button onclick={markAtCursor}>Mark…</button>
        <button onclick={interpret}><Signature />{signed ? 'Addendum…' : 'Sign…'}</button>
      </div>
      <div class="paper">
        <Strip
          ctg={withBand(both)}
          marks={marks.onStrip}
          paper={paper.value}
          startedAt={session.startedAt}
          cursorSeconds={shownSession.cursorSeconds}
          overview
          onseek={seek}
          onselect={mark}
        />
      </div>
    </section>
    <section class="verdict card stack" aria-label={ctg.summary.nst ? 'Non-stress test' : 'FIGO summary'}>
      {#if fetus && both.twin}<TwinChooser
          twins={[both, both.twin]}
          bind:fetus={() => fetus, (twin) => (picked = twin)}
        />{/if}
      <VerdictHead summary={ctg.summary} />
      {#if machine}
        <label class="row compact note">
          <input type="checkbox" bind:checked={showsMachine} />
          <span>Show the machine's own reading: <strong>{machine.verdict}</strong></span>
        </label>
      {/if}
      {#if signed}<p class="note"><strong>{signed}</strong></p>{/if}
      <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
      <div class="rows" tabindex="0"><VerdictTable summary={ctg.summary} onseek={seek} /></div>
    </section>
    <section class="card stack" aria-label="Measurements">
      <h2>{titled('Measurements')}</h2>
      <Facts facts={traceFacts(ctg)} />
    </section>
    <section class="card stack" aria-label="Variability and rhythm">
      <div class="row compact">
        <h2 class="grow truncate">{titled('Variability and rhythm')}</h2>
        {#if ctg.summary.rrHistogram && hasArea}<Segmented label="Chart" options={CHARTS} bind:value={chart} />{/if}
        <BeatChooser {sessionId} {chosen} {choices} />
      </div>
      <div class="rhythm">
        <Facts facts={variabilityFacts(ctg)} />
        {#if hasArea && (chart === 'area' || !ctg.summary.rrHistogram)}
          <AreaTrend {ctg} />
        {:else if ctg.summary.rrHistogram}
          <RhythmCharts histogram={ctg.summary.rrHistogram} poincare={ctg.poincare} />
        {:else}
          <p class="muted grow">
            Beat-to-beat measures need fetal beats, and this recording has {ctg.sources.fhr === 'ecg'
              ? 'too few'
              : 'no fetal ECG'}.
          </p>
        {/if}
      </div>
    </section>
    <section class="card stack" aria-label="Events">
      <EventList
        {ctg}
        title={titled('Events')}
        alarmLog={marks.alarmLog}
        onseek={seek}
        oncorrect={showsMachine ? undefined : correct}
      />
    </section>
  </div>
{:else if reading.error}
  <EmptyState
    icon={ScanLine}
    title="Nothing to read yet"
    message="{reading.error} The Review tab can analyse it again."
  />
{:else}
  <EmptyState icon={ScanLine} title="Reading the trace…" message="The summary appears when the analysis is done." />
{/if}

<style>
  .reading {
    display: grid;
    flex: 1;
    grid-template: minmax(min-content, 1fr) minmax(min-content, 27vh) / 320px minmax(0, 1fr) clamp(420px, 31vw, 520px);
    gap: var(--space-2);
    padding: var(--space-2) var(--space-3) var(--space-3);
  }
  .stack {
    gap: var(--space-2);
    padding: var(--space-3) var(--space-4);
  }
  h2 {
    font-size: var(--text-body);
  }
  .strip {
    display: flex;
    flex-direction: column;
    grid-column: span 2;
    min-height: 340px;
  }
  .toolbar {
    flex-wrap: wrap;
    padding: 5px 6px;
    border-bottom: 1px solid var(--border);
  }
  .paper {
    flex: 1 1 0;
    min-height: 0;
  }
  .verdict {
    gap: 5px;
  }
  .rows {
    display: flex;
    flex: 1 1 0;
    flex-direction: column;
    gap: var(--space-1);
    overflow-y: auto;
  }
  .rows > :global(table) {
    flex: 1;
    max-height: 440px;
  }
  .note {
    font-size: var(--text-small);
    overflow-wrap: anywhere;
  }
  .rhythm {
    display: flex;
    flex: 1;
    gap: var(--space-3);
  }
  .rhythm p {
    align-self: center;
    flex: 1;
    font-size: var(--text-small);
    text-align: center;
  }
</style>
