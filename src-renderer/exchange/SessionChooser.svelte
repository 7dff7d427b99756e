<!-- @component Picks sessions from the archive. What is ticked stays ticked while the search changes. -->
<script lang="ts">
  import { call } from '../bridge/bridge.ts';
  import { formatCount, formatDate, formatDuration } from '../ui/format.ts';
  import Notice from '../ui/Notice.svelte';
  import { query } from '../ui/query.svelte.ts';

  let { chosen = $bindable() }: { chosen: string[] } = $props();

  const PAGE_SIZE = 100;
  let text = $state('');
  const found = query(() => call('archive.search', { text, limit: PAGE_SIZE }));

  async function chooseAll(): Promise<void> {
    const ids: string[] = [];
    for (let offset = 0; offset < (found.value?.total ?? 0); offset += PAGE_SIZE) {
      ids.push(...(await call('archive.search', { text, limit: PAGE_SIZE, offset })).sessions.map(({ id }) => id));
    }
    chosen = [...new Set([...chosen, ...ids.reverse()])];
  }

  function toggle(id: string): void {
    chosen = chosen.includes(id) ? chosen.filter((other) => other !== id) : [...chosen, id];
  }
</script>

<div class="row compact">
  <input
    class="grow"
    type="search"
    maxlength="200"
    aria-label="Search the sessions"
    placeholder="Name, ID or date"
    bind:value={text}
    onkeydown={(event) => event.key === 'Enter' && event.preventDefault()}
  />
  <button type="button" disabled={!found.value?.total} onclick={chooseAll}>Tick all {found.value?.total ?? ''}</button>
  <button type="button" disabled={!chosen.length} onclick={() => (chosen = [])}>Clear</button>
</div>
{#if found.error}<Notice kind="error">{found.error}</Notice>{/if}
<div class="list" role="group" aria-label="Sessions">
  {#each found.value?.sessions ?? [] as { id, name, patient, startedAt, createdAt, durationSeconds } (id)}
    <label class="row">
      <input type="checkbox" checked={chosen.includes(id)} onchange={() => toggle(id)} />
      <span class="grow truncate">{name}{patient?.name ? `, ${patient.name}` : ''}</span>
      <small class="muted numeric">{formatDate(startedAt ?? createdAt)} · {formatDuration(durationSeconds)}</small>
    </label>
  {:else}
    <p class="muted">{text ? 'No session matches.' : 'There are no sessions yet. Record one, or open a file.'}</p>
  {/each}
  {#if found.value && found.value.total > PAGE_SIZE}
    <p class="muted">{formatCount(found.value.total - PAGE_SIZE, 'more session')}: search to find them.</p>
  {/if}
</div>

<style>
  .list {
    height: 9.5em;
    flex: none;
    overflow-y: auto;
    padding: var(--space-1) var(--space-2);
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  label,
  p {
    padding: var(--space-1) 0;
  }
</style>
