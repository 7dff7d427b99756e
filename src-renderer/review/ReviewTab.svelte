<script lang="ts">
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import { untrack } from 'svelte';
  import { eachFetus, type FetalReading, TRACE_RATE_HZ } from '../../src-dsp/model/ctg.ts';
  import { call } from '../bridge/bridge.ts';
  import { paper } from '../charts/strip/paper-preference.ts';
  import PaperControls from '../charts/strip/PaperControls.svelte';
  import Strip from '../charts/strip/Strip.svelte';
  import { waveformChannels } from '../leads/channels.ts';
  import { Viewport } from '../leads/viewport.svelte.ts';
  import { useAnalysis } from '../session/analysis.svelte.ts';
  import { useMarks } from '../session/marks.svelte.ts';
  import { shownSession } from '../session/shown.svelte.ts';
  import type { Session } from '../shell/feature.ts';
  import { showDialog } from '../ui/dialogs.ts';
  import { useShortcuts } from '../ui/shortcuts.svelte.ts';
  import AnalysisState from './AnalysisState.svelte';
  import ChannelsDialog from './ChannelsDialog.svelte';
  import Readout from './Readout.svelte';
  import ReviewLeads from './ReviewLeads.svelte';
  import Warnings from './Warnings.svelte';

  let { session }: { session: Session } = $props();

  const OPENING_SAMPLES = 10 * TRACE_RATE_HZ;

  const status = useAnalysis(() => session.id);
  const analysis = $derived(status.value?.analysis);
  const marks = useMarks(() => session.id);
  // A mistimed session has no rate either, but for a reason that its own warning gives.
  const isFetusMissing = $derived(
    !session.isMistimed &&
      analysis?.ctg.sources.fhr === 'ecg' &&
      eachFetus<FetalReading>(analysis.ctg).every(({ summary }) => summary.medianFhrBpm === null),
  );
  const hasLeads = $derived(waveformChannels(session.channels).length > 0);
  const viewport = new Viewport(
    { name: 'review', view: 'filtered', speedMmPerSecond: 50 },
    () => session.durationSeconds,
    shownSession.cursorSeconds,
  );

  function seek(seconds: number): void {
    shownSession.cursorSeconds = Math.max(0, Math.min(session.durationSeconds, seconds));
    viewport.place(shownSession.cursorSeconds);
  }

  const analyseAgain = (): Promise<void> => call('analysis.start', { id: session.id });
  const showChannels = (): Promise<void> => showDialog(ChannelsDialog, { session, usedLeads: analysis?.leads ?? [] });
  const step = (key: string, seconds: number): void =>
    seek(shownSession.cursorSeconds + (/Left|Up/.test(key) ? -seconds : seconds));

  // A rate needs two beats, so the very start has none to show.
  $effect(() => {
    const { fhr, mhr } = analysis?.ctg ?? {};
    const first = Math.max(
      ...[fhr, mhr].map((trace) => trace?.subarray(0, OPENING_SAMPLES).findIndex((bpm) => bpm > 0) ?? -1),
    );
    untrack(() => first > 0 && shownSession.cursorSeconds === 0 && seek(first / TRACE_RATE_HZ));
  });

  useShortcuts('Review', [
    { keys: ['ArrowLeft', 'ArrowRight'], label: 'A second back, on', run: (key) => step(key, 1) },
    { keys: ['Shift+ArrowLeft', 'Shift+ArrowRight'], label: 'A minute', run: (key) => step(key, 60) },
    { keys: ['PageUp', 'PageDown'], label: 'A page', run: (key) => step(key, viewport.spanSeconds || 60) },
    { keys: ['Home', 'End'], label: 'Start, end', run: (key) => seek(key === 'Home' ? 0 : Infinity) },
    { keys: ['C'], label: 'Channels and their roles', run: showChannels },
  ]);
</script>

<div class="review stack">
  <Warnings {session} {isFetusMissing} status={status.value} onretry={analyseAgain} />
  <section class="ctg card flush" aria-label="Cardiotocogram">
    <div class="toolbar row compact">
      <PaperControls hasTwin={Boolean(analysis?.ctg.fhr2)} />
      <span class="grow"></span>
      <button class="quiet" onclick={showChannels}><SlidersHorizontal />Channels</button>
      <button
        class="quiet"
        disabled={status.value?.state === 'running' || session.state === 'recording'}
        onclick={analyseAgain}
      >
        <RefreshCw />Analyse again
      </button>
    </div>
    <div class="strip">
      {#if analysis}
        <Strip
          ctg={analysis.ctg}
          paper={paper.value}
          marks={marks.onStrip}
          startedAt={session.startedAt}
          cursorSeconds={shownSession.cursorSeconds}
          highlight={hasLeads ? { start: viewport.stretch.startSeconds, end: viewport.stretch.endSeconds } : undefined}
          overview
          onseek={seek}
        />
      {:else}
        <AnalysisState
          {session}
          status={status.value}
          error={status.error}
          onretry={analyseAgain}
          onchannels={showChannels}
        />
      {/if}
    </div>
    <Readout ctg={analysis?.ctg} seconds={shownSession.cursorSeconds} startedAt={session.startedAt} />
  </section>
  {#if hasLeads}<ReviewLeads {session} {isFetusMissing} {viewport} analysisId={analysis?.id} />{/if}
</div>

<style>
  .review {
    flex: 1;
    gap: var(--space-2);
    min-height: 560px;
    padding: var(--space-2) var(--space-3) var(--space-3);
  }
  .review > :global(section) {
    flex: 1 1 0;
  }
  .ctg {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) clamp(140px, 10.5vw, 200px);
    min-height: 0;
  }
  @media (height > 900px) {
    .review > .ctg {
      flex-grow: 1.25;
    }
  }
  .toolbar {
    grid-column: 1 / -1;
    padding: 5px 6px;
    border-bottom: 1px solid var(--border);
  }
  .strip {
    display: flex;
    min-height: 0;
  }
</style>
