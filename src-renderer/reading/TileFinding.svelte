<!-- @component A bed's adverse verdict, or else its first caution. A bad trace within the alarm limits must not look calm on the ward. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { eachFetus } from '../../src-dsp/model/ctg.ts';
  import { isAdverseVerdict, overallVerdict } from '../../src-dsp/model/verdict.ts';
  import { cautionNames, VERDICT_NAMES } from '../../src-dsp/wording/verdict-words.ts';
  import type { LiveFetalReading } from '../../src-main/archive/reading/live-reading.ts';
  import { call } from '../bridge/bridge.ts';
  import Finding from '../ui/Finding.svelte';
  import { query } from '../ui/query.svelte.ts';

  let { sessionId }: { sessionId: string } = $props();

  /** Slower than the monitor's, since every bed is read. */
  const REFRESH_MS = 20_000;

  const request = query(() => call('reading.live', { id: sessionId }));
  const reading = $derived(request.value);
  const verdict = $derived(reading && overallVerdict(reading).verdict);
  const caution = $derived(
    reading && eachFetus<LiveFetalReading>(reading).flatMap(({ summary }) => cautionNames(summary))[0],
  );

  onMount(() => {
    const timer = setInterval(request.refresh, REFRESH_MS);
    return () => clearInterval(timer);
  });
</script>

{#if verdict && isAdverseVerdict(verdict)}
  <Finding {verdict} name="{VERDICT_NAMES[verdict]} trace" />
{:else if caution}
  <Finding verdict="suspicious" name={caution} />
{/if}
