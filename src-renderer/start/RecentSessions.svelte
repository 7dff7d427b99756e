<script lang="ts">
  import { onMount } from 'svelte';
  import Thumbnail from '../archive/Thumbnail.svelte';
  import { call, on } from '../bridge/bridge.ts';
  import { href } from '../shell/router.svelte.ts';
  import { formatDateTime, formatDuration } from '../ui/format.ts';
  import { query } from '../ui/query.svelte.ts';

  const RECENT_COUNT = 5;
  const ORIGINS = { file: 'File', simulation: 'Simulated', device: 'Recorded' };

  const recent = query(() => call('archive.search', { limit: RECENT_COUNT }));
  onMount(() => on('sessions.changed', recent.refresh));
</script>

<section aria-labelledby="recent">
  <h2 id="recent" class="eyebrow">Recent sessions</h2>
  {#if recent.value?.total}
    <ul class="card flush">
      {#each recent.value.sessions as session (session.id)}
        <li>
          <a href={href('session', session.id)}>
            <span class="truncate">
              <strong>{session.patient?.name || session.name}</strong>
              {#if session.patient?.name}<span class="muted name">{session.name}</span>{/if}
            </span>
            <Thumbnail id={session.id} />
            <span>
              <span class="badge">{session.state === 'recording' ? 'Recording' : ORIGINS[session.origin]}</span>
            </span>
            <span class="muted numeric">{formatDuration(session.durationSeconds)}</span>
            <span class="muted numeric">{formatDateTime(session.createdAt)}</span>
          </a>
        </li>
      {/each}
    </ul>
  {:else if recent.value || recent.error}
    <p class="muted none">
      {recent.error || 'What you record or open will be listed here. It stays on this computer.'}
    </p>
  {/if}
</section>

<style>
  h2 {
    margin-bottom: var(--space-2);
  }
  ul {
    margin: 0;
    list-style: none;
  }
  li + li {
    border-top: 1px solid var(--border);
  }
  a {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 180px 84px 84px 140px;
    align-items: center;
    gap: var(--space-4);
    padding: 5px 20px;
    outline-offset: -3px;
    color: inherit;
    text-decoration: none;
  }
  a:hover {
    background: var(--accent-soft);
  }
  strong {
    font-weight: 560;
  }
  .name {
    margin-left: var(--space-2);
  }
  .numeric {
    text-align: right;
  }
  .none {
    padding: var(--space-6);
    border: 1px dashed var(--grid-major);
    border-radius: var(--radius-large);
    text-align: center;
  }
</style>
