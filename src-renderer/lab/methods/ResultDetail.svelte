<script lang="ts">
  import BookmarkPlus from '@lucide/svelte/icons/bookmark-plus';
  import type { Heart } from '../../../src-dsp/model/detection.ts';
  import { call } from '../../bridge/bridge.ts';
  import { formatNumber } from '../../ui/format.ts';
  import Segmented from '../../ui/Segmented.svelte';
  import { toast } from '../../ui/toasts.svelte.ts';
  import RatePlots from './RatePlots.svelte';
  import Stages from './Stages.svelte';
  import type { Result } from './types.ts';

  let { result, setup, heart, setId }: { result: Result; setup: string; heart: Heart; setId?: string } = $props();

  const VIEWS = [
    { value: 'rate', label: 'Rate' },
    { value: 'agreement', label: 'Agreement' },
    { value: 'stages', label: 'Stages' },
  ] as const;
  let view = $state<(typeof VIEWS)[number]['value']>('rate');

  const runId = $derived(result.runId);
  const subject = $derived(setup ? `${result.method} (${setup})` : result.method);
  const span = (least: number, greatest: number): string => `${formatNumber(least)} to ${formatNumber(greatest)}`;

  async function keep(): Promise<void> {
    const { name } = await call('lab.keep', { runId });
    toast(`Kept as the annotation set “${name}”.`);
  }
</script>

<section class="card stack" aria-label="The chosen result">
  <div class="row compact">
    <h2>{result.method}</h2>
    <Segmented label="View" options={VIEWS} bind:value={view} />
    <small class="muted grow truncate numeric">
      {#if result.periods}
        {@const { leastRrMs, greatestRrMs, leastBpm, greatestBpm } = result.periods}
        {heart === 'fetal' ? 'Fetal' : 'Maternal'} RR {span(leastRrMs, greatestRrMs)} ms, rate {span(
          leastBpm,
          greatestBpm,
        )} bpm
      {/if}
    </small>
    <button onclick={keep}><BookmarkPlus />Keep as an annotation set</button>
  </div>
  {#if view === 'stages'}
    {#key runId}<Stages {runId} stretch={result.stretch} {subject} />{/key}
  {:else}
    <RatePlots {runId} {heart} {setId} {subject} {view} />
  {/if}
</section>

<style>
  section {
    flex: 1;
    gap: var(--space-2);
    min-height: 300px;
    padding: var(--space-2) var(--space-3);
  }
</style>
