<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import { onMount } from 'svelte';
  import type { Heart } from '../../../src-dsp/model/detection.ts';
  import { call, on } from '../../bridge/bridge.ts';
  import EmptyState from '../../ui/EmptyState.svelte';
  import { HEARTS } from '../../ui/hearts.ts';
  import Notice from '../../ui/Notice.svelte';
  import { query } from '../../ui/query.svelte.ts';
  import Segmented from '../../ui/Segmented.svelte';
  import { saveTable } from '../common/save.ts';
  import { describeSetup, F1, rank, rankingTable } from './ranking.ts';
  import RankingTable from './RankingTable.svelte';
  import ResultDetail from './ResultDetail.svelte';
  import type { Method } from './types.ts';

  let { id, methods }: { id: string; methods: Method[] } = $props();

  let heart = $state<Heart>('fetal');
  let askedSetId = $state('');
  let askedRunId = $state(0);
  let column = $state.raw(F1);

  const sets = query(() => call('lab.references', { id }));
  const reference = $derived(sets.value?.find((set) => set.id === askedSetId) ?? sets.value?.at(0));
  const setId = $derived(reference?.id);
  const results = query(() => call('lab.results', { id, heart, setId }));
  const ranked = $derived(rank(results.value ?? [], column));
  const selected = $derived(
    ranked.find(({ runId }) => runId === askedRunId) ??
      results.value?.find(({ method }) => method !== 'pinard') ??
      ranked.at(0),
  );

  onMount(() => on('lab.changed', results.refresh));
  onMount(() => on('analysis.changed', sets.refresh));
  onMount(() => on('annotation.changed', () => [sets, results].forEach(({ refresh }) => refresh())));
</script>

{#if results.error}<Notice kind="error">{results.error}</Notice>{/if}
{#if selected}
  <section class="card flush ranking" aria-label="Ranking">
    <div class="row compact bar">
      <h2>Ranking</h2>
      <Segmented label="Heart" options={HEARTS} bind:value={heart} />
      <label class="row">
        against
        <select bind:value={() => setId, (chosen = '') => (askedSetId = chosen)}>
          {#each sets.value ?? [] as set (set.id)}<option value={set.id}>{set.name}</option>{/each}
        </select>
      </label>
      <small class="muted grow truncate">
        {#if !ranked.some(({ score }) => score)}
          No {heart} beats to score against here.
        {:else if reference?.isMachine}
          A machine's beats: this is agreement, not accuracy.
        {/if}
      </small>
      <button onclick={() => saveTable(`${heart} ranking`, rankingTable(ranked, heart, reference?.name ?? ''))}>
        <Download />Save as CSV
      </button>
      <button class="quiet" onclick={() => call('lab.clear', { id })}>Clear</button>
    </div>
    <RankingTable
      {ranked}
      describe={(result) => describeSetup(result, ranked, methods)}
      bind:column
      bind:selectedId={() => selected.runId, (runId) => (askedRunId = runId)}
    />
  </section>
  <ResultDetail result={selected} setup={describeSetup(selected, ranked, methods)} {heart} {setId} />
{:else if results.value}
  <EmptyState
    icon={FlaskConical}
    title="Nothing has been run on this session"
    message="Tick some methods and press Run. They are ranked here, and you can look into each stage of each."
  />
{/if}

<style>
  .ranking {
    display: flex;
    flex: none;
    flex-direction: column;
    max-height: 38%;
  }

  .bar {
    padding: var(--space-2) var(--space-3);
  }

  select {
    max-width: 200px;
  }
</style>
