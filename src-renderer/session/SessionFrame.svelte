<script lang="ts">
  import FileQuestion from '@lucide/svelte/icons/file-question-mark';
  import { onMount } from 'svelte';
  import { call, on } from '../bridge/bridge.ts';
  import { isOffered } from '../shell/account.svelte.ts';
  import { sessionActions, sessionDetails, sessionTabs } from '../shell/features.ts';
  import Lazy from '../shell/Lazy.svelte';
  import { href } from '../shell/router.svelte.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import { formatDateTime, formatDuration } from '../ui/format.ts';
  import { query } from '../ui/query.svelte.ts';
  import { shownSession } from './shown.svelte.ts';

  let { id, tabId }: { id: string; tabId?: string } = $props();

  const described = query(() => call('sessions.describe', { id }));
  const session = $derived(described.value);
  const tabs = $derived(sessionTabs.filter(applies));
  const tab = $derived(tabs.find((candidate) => candidate.id === tabId) ?? tabs.at(0));

  function applies(part: (typeof sessionActions)[number]): boolean {
    return session !== undefined && isOffered(part) && (part.appliesTo?.(session) ?? true);
  }

  shownSession.cursorSeconds = 0;
  onMount(() => on('sessions.changed', (changed) => changed.id === id && described.refresh()));
  // A new analysis may have extracted the other twin's ECG.
  onMount(() =>
    on('analysis.changed', (changed) => changed.id === id && session?.fetuses === 2 && described.refresh()),
  );
  $effect(() => {
    shownSession.value = session;
    return () => (shownSession.value = undefined);
  });
</script>

{#if described.error}
  <EmptyState icon={FileQuestion} title="This session cannot be shown" message={described.error}>
    <a class="button primary" href={href()}>Back to the start</a>
  </EmptyState>
{:else if session}
  <header class="row">
    <div class="identity">
      <div class="row">
        <h1 class="truncate" title={session.name}>{session.name}</h1>
        {#if session.origin === 'simulation'}<span class="badge accent">Simulated</span>{/if}
        {#if session.state === 'recording'}<span class="badge accent">Recording</span>{/if}
        {#if session.wasInterrupted}<span class="badge">Interrupted</span>{/if}
        {#if session.binnedAt !== null}<span class="badge">In the bin</span>{/if}
      </div>
      <div class="row muted details">
        <span class="truncate">
          {session.startedAt === null
            ? `Added ${formatDateTime(session.createdAt)}`
            : formatDateTime(session.startedAt)}
          · {formatDuration(session.durationSeconds)}
        </span>
        {#each sessionDetails.filter(applies) as { load } (load)}<Lazy {load} props={{ session }} />{/each}
      </div>
    </div>
    <nav aria-label="Views of this session">
      {#each tabs as { id: linked, title } (linked)}
        <a href={href('session', id, linked)} aria-current={linked === tab?.id ? 'page' : undefined}>{title}</a>
      {/each}
    </nav>
    <div class="row actions">
      {#each sessionActions.filter(applies) as { load } (load)}<Lazy {load} props={{ session }} />{/each}
    </div>
  </header>
  {#if tab}
    {#key tab}<Lazy load={tab.load} props={{ session }} />{/key}
  {/if}
{/if}

<style>
  header {
    flex: none;
    gap: var(--space-5);
    height: 56px;
    padding: 0 var(--space-4);
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }
  .identity {
    flex: 1.4 1 0;
    min-width: 0;
  }
  h1 {
    font-size: var(--text-large);
    line-height: 1.3;
  }
  .details {
    overflow: hidden;
    font-size: var(--text-small);
    white-space: nowrap;
  }
  .details > :global(:not(.truncate)) {
    flex: none;
    max-width: 70%;
  }
  nav {
    display: flex;
    align-self: stretch;
  }
  nav a {
    display: grid;
    place-items: center;
    padding: 0 clamp(8px, 1vw, 16px);
    outline-offset: -4px;
    color: var(--text-muted);
    font-weight: 560;
    text-decoration: none;
    white-space: nowrap;
  }
  nav a:hover {
    color: var(--text);
  }
  nav a[aria-current] {
    box-shadow: inset 0 -2px var(--accent);
    color: var(--accent);
  }
  .actions {
    flex: 1 1 0;
    justify-content: flex-end;
  }
</style>
