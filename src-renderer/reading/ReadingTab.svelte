<script lang="ts">
  import ScanLine from '@lucide/svelte/icons/scan-line';
  import { traceFacts, variabilityFacts } from '../../src-dsp/wording/reading-words.ts';
  import { call } from '../bridge/bridge.ts';
  import { paper } from '../charts/strip/paper-preference.ts';
  import PaperControls from '../charts/strip/PaperControls.svelte';
  import Strip from '../charts/strip/Strip.svelte';
  import { useMarks } from '../session/marks.svelte.ts';
  import { shownSession } from '../session/shown.svelte.ts';
  import type { Session } from '../shell/feature.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import BeatChooser from './BeatChooser.svelte';
  import { useChosenBeats } from './chosen-beats.svelte.ts';
  import EventList from './EventList.svelte';
  import Facts from './Facts.svelte';
  import FigoTable from './FigoTable.svelte';
  import Finding from './Finding.svelte';
  import RhythmCharts from './RhythmCharts.svelte';

  let { session }: { session: Session } = $props();

  /** How often a session that is still being recorded is read again. */
  const RUNNING_REFRESH_MS = 15_000;

  const reading = useChosenBeats(
    () => session.id,
    (address) => call('reading.get', address),
  );
  const marks = useMarks(() => session.id);
  const seek = (seconds: number): void => void (shownSession.cursorSeconds = seconds);

  $effect(() => {
    if (session.state !== 'recording') return;
    const timer = setInterval(reading.refresh, RUNNING_REFRESH_MS);
    return () => clearInterval(timer);
  });
</script>

{#if reading.value && !reading.error}
  {@const { ctg, chosen, choices } = reading.value}
  <div class="reading">
    <section class="strip card flush" aria-label="Cardiotocogram">
      <div class="toolbar row compact">
        <PaperControls />
        <span class="grow"></span>
        <BeatChooser sessionId={session.id} {chosen} {choices} />
      </div>
      <div class="paper">
        <Strip
          {ctg}
          marks={marks.onStrip}
          paper={paper.value}
          startedAt={session.startedAt}
          cursorSeconds={shownSession.cursorSeconds}
          overview
          onseek={seek}
        />
      </div>
    </section>
    <section class="figo card stack" aria-label="FIGO summary">
      <div class="row">
        <h2 class="grow">FIGO 2015 <small class="muted">whole recording</small></h2>
        <span class="class"><Finding finding={ctg.summary.figo.classification} /></span>
      </div>
      <FigoTable summary={ctg.summary} onseek={seek} />
    </section>
    <section class="card stack" aria-label="Measurements">
      <h2>Measurements</h2>
      <Facts facts={traceFacts(ctg)} />
    </section>
    <section class="card stack" aria-label="Variability and rhythm">
      <h2>Variability and rhythm</h2>
      <div class="rhythm">
        <Facts facts={variabilityFacts(ctg)} />
        {#if ctg.summary.rrHistogram}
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
      <EventList {ctg} alarmLog={marks.alarmLog} onseek={seek} />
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
    grid-template: minmax(min-content, 1fr) minmax(min-content, 27vh) / 290px minmax(0, 1fr) clamp(380px, 30vw, 500px);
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
  h2 small {
    font-weight: 400;
  }
  .strip {
    display: flex;
    flex-direction: column;
    grid-column: span 2;
    min-height: 340px;
  }
  .toolbar {
    padding: 5px 6px;
    border-bottom: 1px solid var(--border);
  }
  .paper {
    flex: 1 1 0;
    min-height: 0;
  }
  .figo > :global(table) {
    flex: 1;
    max-height: 380px;
  }
  .class {
    font-size: var(--text-large);
  }
  .rhythm {
    display: flex;
    flex: 1;
    gap: var(--space-3);
  }
  .rhythm p {
    align-self: center;
    padding: 0 var(--space-5);
    text-align: center;
  }
</style>
