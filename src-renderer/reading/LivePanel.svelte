<!-- @component The reading of the running recording's last hour, beside the monitor's strip. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { FIGO_MIN_MINUTES, TRACE_RATE_HZ } from '../../src-dsp/model/ctg.ts';
  import { type Fetus, FETUSES, TWIN_NAMES } from '../../src-dsp/model/fetus.ts';
  import { overallVerdict, verdictOf, worseFetus } from '../../src-dsp/model/verdict.ts';
  import { traceFacts, variabilityFacts } from '../../src-dsp/wording/reading-words.ts';
  import { call, on } from '../bridge/bridge.ts';
  import { live } from '../bed/live.svelte.ts';
  import { href } from '../shell/router.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Finding from '../ui/Finding.svelte';
  import { query } from '../ui/query.svelte.ts';
  import { READING_CHANGES } from './chosen-beats.svelte.ts';
  import Facts from './Facts.svelte';
  import { runningReading } from './live-reading.svelte.ts';
  import LiveFigures from './LiveFigures.svelte';
  import TwinChooser from './TwinChooser.svelte';
  import VerdictHead from './VerdictHead.svelte';
  import VerdictTable from './VerdictTable.svelte';
  import VisitKindSwitch from './VisitKindSwitch.svelte';

  let { sessionId }: { sessionId: string } = $props();

  const REFRESH_MS = 5000;

  const request = query(async () => {
    const id = sessionId;
    const reading = await call('reading.live', { id });
    if (reading) runningReading.take(id, reading);
  });
  // A reading that could not be renewed must not stand as the present one.
  const isCurrent = $derived(runningReading.value?.sessionId === sessionId && !request.error);
  const reading = $derived(isCurrent ? runningReading.value : undefined);
  let picked = $state<Fetus>('fetal');
  const summary = $derived((picked === 'fetal2' && reading?.twin ? reading.twin : reading)?.summary);
  const overall = $derived(reading ? overallVerdict(reading) : { verdict: 'not enough signal' as const });
  const readSeconds = $derived(reading ? reading.baseline.length / TRACE_RATE_HZ : live.tracesSeconds);
  const name = $derived.by(() => {
    const { verdict } = overall;
    if (summary?.nst) return verdict === 'incomplete' ? 'Non-stress test' : undefined;
    // A bare "Normal" would pass for the present, even beside an alarm.
    if (verdict !== 'not enough signal') return `${readSeconds < 3600 ? 'So far' : 'Last hour'}: ${verdict}`;
    // Early on, "not enough signal" would pass for a bad contact.
    return readSeconds < 60 * FIGO_MIN_MINUTES ? `FIGO needs ${FIGO_MIN_MINUTES} min` : undefined;
  });
  const hasVerdict = $derived(summary?.nst || readSeconds >= 60 * FIGO_MIN_MINUTES);
  let isOpen = $state(false);

  function open(): void {
    if (reading) picked = worseFetus(reading);
    isOpen = true;
  }

  for (const change of READING_CHANGES) onMount(() => on(change, request.refresh));
  onMount(() => {
    const timer = setInterval(request.refresh, REFRESH_MS);
    return () => clearInterval(timer);
  });
</script>

<section class="card stack compact" aria-label="Reading">
  <div class="row">
    <span class="grow"><Finding {...overall} {name} /></span>
    <button class="quiet" disabled={!reading} onclick={open}>Details</button>
  </div>
  {#if reading?.twin}
    {#each [reading, reading.twin] as own, f (f)}
      <LiveFigures
        reading={own}
        title={TWIN_NAMES[FETUSES[f]] + (hasVerdict ? `: ${verdictOf(own.summary).verdict}` : '')}
      />
    {/each}
  {:else}
    <LiveFigures {reading} />
  {/if}
</section>

{#if isOpen && summary}
  {@const sources = { fhr: null, mhr: null, uc: live.update?.numerals.uc.source ?? null }}
  <Dialog title="The reading of the last hour" widthPx={640} onclose={() => (isOpen = false)}>
    {#if reading?.twin}<TwinChooser twins={[reading, reading.twin]} bind:fetus={picked} />{/if}
    <VerdictHead {summary} />
    <VerdictTable {summary} />
    <div class="pair">
      <Facts facts={traceFacts({ summary, sources })} />
      <Facts facts={variabilityFacts({ summary })} />
    </div>
    {#snippet actions()}
      <VisitKindSwitch {sessionId} {summary} />
      <span class="grow"></span>
      <a class="button" href={href('session', sessionId, 'reading')}>Correct or sign</a>
    {/snippet}
  </Dialog>
{/if}

<style>
  section {
    gap: 2px;
    padding: var(--space-1) var(--space-2) var(--space-2);
  }
  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-5);
  }
</style>
