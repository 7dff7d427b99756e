<!-- @component The reading of the running recording's last hour, beside the monitor's strip. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { FIGO_MIN_MINUTES, TRACE_RATE_HZ } from '../../src-dsp/model/ctg.ts';
  import { traceFacts, variabilityFacts } from '../../src-dsp/wording/reading-words.ts';
  import { call } from '../bridge/bridge.ts';
  import { live } from '../bed/live.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { formatNumber } from '../ui/format.ts';
  import { query } from '../ui/query.svelte.ts';
  import Facts from './Facts.svelte';
  import FigoTable from './FigoTable.svelte';
  import Finding from './Finding.svelte';
  import { runningReading } from './live-reading.svelte.ts';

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
  const recentContractions = $derived(
    reading?.summary.contractions === null
      ? null
      : reading?.events.filter((event) => event.kind === 'contraction' && event.peak > live.tracesSeconds - 600).length,
  );
  const finding = $derived(reading?.summary.figo.classification ?? 'not enough signal');
  // Early on, "not enough signal" would pass for a bad contact.
  const readSeconds = $derived(reading ? reading.baseline.length / TRACE_RATE_HZ : live.tracesSeconds);
  const isTooEarly = $derived(readSeconds < 60 * FIGO_MIN_MINUTES);
  // A bare "Normal" would pass for the present, even beside an alarm.
  const name = $derived.by(() => {
    if (isTooEarly) return `FIGO needs ${FIGO_MIN_MINUTES} min`;
    return finding === 'not enough signal' ? undefined : `Last hour: ${finding}`;
  });
  let isOpen = $state(false);

  onMount(() => {
    const timer = setInterval(request.refresh, REFRESH_MS);
    return () => clearInterval(timer);
  });
</script>

<section class="card stack compact" aria-label="Reading">
  <div class="row">
    <span class="grow"><Finding {finding} {name} /></span>
    <button class="quiet" disabled={!reading} onclick={() => (isOpen = true)}>Details</button>
  </div>
  <dl class="numeric">
    <div>
      <dt>Baseline</dt>
      <dd>{formatNumber(reading?.summary.baselineBpm)}</dd>
    </div>
    <div>
      <dt>STV, ms</dt>
      <dd>{formatNumber(reading?.summary.stvMs, 1)}</dd>
    </div>
    <div>
      <dt>Decels</dt>
      <dd>{formatNumber(reading?.summary.decelerations)}</dd>
    </div>
    <div>
      <dt>UC/10 min</dt>
      <dd>{formatNumber(recentContractions)}</dd>
    </div>
  </dl>
</section>

{#if isOpen && reading}
  {@const { summary } = reading}
  {@const sources = { fhr: null, mhr: null, uc: live.update?.numerals.uc.source ?? null }}
  <Dialog title="The last hour, by FIGO 2015" widthPx={620} onclose={() => (isOpen = false)}>
    <p><Finding finding={summary.figo.classification} /></p>
    <FigoTable {summary} />
    <div class="pair">
      <Facts facts={traceFacts({ summary, sources })} />
      <Facts facts={variabilityFacts({ summary })} />
    </div>
  </Dialog>
{/if}

<style>
  section {
    gap: 2px;
    padding: var(--space-1) var(--space-2) var(--space-2);
  }
  dl {
    display: flex;
    justify-content: space-between;
    padding: 0 var(--space-2);
  }
  dt {
    color: var(--text-muted);
    font-size: var(--text-small);
  }
  dd {
    font-size: var(--text-large);
    font-weight: 600;
    line-height: 1.2;
  }
  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-5);
  }
</style>
