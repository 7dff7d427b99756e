<script lang="ts">
  import { onMount } from 'svelte';
  import { call, on } from '../bridge/bridge.ts';
  import { formatDuration } from '../ui/format.ts';
  import Page from '../ui/Page.svelte';
  import { query } from '../ui/query.svelte.ts';
  import { choices } from './common/choices.svelte.ts';
  import Lab from './Lab.svelte';

  /** Older ones are reached from the archive, by their own Lab tab. */
  const LISTED_SESSIONS = 200;

  const listed = query(async () =>
    (await call('sessions.list', { limit: LISTED_SESSIONS })).filter(({ binnedAt }) => binnedAt === null),
  );
  const id = $derived((listed.value?.find((one) => one.id === choices.sessionId) ?? listed.value?.at(0))?.id);
  const described = query(() => (id ? call('sessions.describe', { id }) : null));

  onMount(() => on('sessions.changed', () => [listed, described].forEach(({ refresh }) => refresh())));
</script>

<Page title="Lab" subtitle="Published methods and filters, on your own recordings" flush>
  {#snippet actions()}
    {#if id}
      <label class="row">
        Session
        <select bind:value={() => id, (chosen) => (choices.sessionId = chosen)}>
          {#each listed.value ?? [] as one (one.id)}
            <option value={one.id}>{one.name} ({formatDuration(one.durationSeconds)})</option>
          {/each}
        </select>
      </label>
    {/if}
  {/snippet}
  {#if listed.value && (described.value || !id)}
    <Lab session={described.value ?? undefined} />
  {/if}
</Page>

<style>
  select {
    width: 320px;
  }
</style>
