<script lang="ts">
  import { onMount } from 'svelte';
  import { call, on } from '../bridge/bridge.ts';
  import { formatCount, formatDuration } from '../ui/format.ts';
  import Page from '../ui/Page.svelte';
  import { query } from '../ui/query.svelte.ts';
  import { choices } from './common/choices.svelte.ts';
  import Lab from './Lab.svelte';

  /** `study` and a study's id choose that study. */
  let { params }: { params: string[] } = $props();

  /** Older ones are reached from the archive, by their own Lab tab. */
  const LISTED_SESSIONS = 200;

  const listed = query(async () =>
    (await call('sessions.list', { limit: LISTED_SESSIONS })).filter(({ binnedAt }) => binnedAt === null),
  );
  const studies = query(() => call('studies.list'));
  const studyId = $derived(studies.value?.find((one) => one.id === choices.subjectId)?.id);
  const id = $derived((listed.value?.find((one) => one.id === choices.subjectId) ?? listed.value?.at(0))?.id);
  const described = query(() => (id ? call('sessions.describe', { id }) : null));

  $effect.pre(() => {
    if (params[0] === 'study') [choices.subjectId, choices.tool] = [params[1], 'methods'];
  });
  onMount(() => on('sessions.changed', () => [listed, described].forEach(({ refresh }) => refresh())));
</script>

<Page title="Lab" subtitle="Published methods and filters, on your own recordings" flush>
  {#snippet actions()}
    {#if id}
      <label class="row">
        {studies.value?.length ? 'Session or study' : 'Session'}
        <select bind:value={() => studyId ?? id, (chosen) => (choices.subjectId = chosen)}>
          {#each studies.value ?? [] as one (one.id)}
            <option value={one.id}>Study: {one.name} ({formatCount(one.recordCount, 'record')})</option>
          {/each}
          {#each listed.value ?? [] as one (one.id)}
            <option value={one.id}>{one.name} ({formatDuration(one.durationSeconds)})</option>
          {/each}
        </select>
      </label>
    {/if}
  {/snippet}
  {#if listed.value && (studies.value || studies.error) && (described.value || !id)}
    <Lab session={described.value ?? undefined} {studyId} />
  {/if}
</Page>

<style>
  select {
    width: 320px;
  }
</style>
