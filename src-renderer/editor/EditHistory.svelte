<script lang="ts">
  import { call } from '../bridge/bridge.ts';
  import { formatDateTime, formatElapsed } from '../ui/format.ts';
  import { query } from '../ui/query.svelte.ts';
  import type { Editor } from './editor.svelte.ts';

  let { editor }: { editor: Editor } = $props();

  const PAGE_LINES = 15;
  const PREFIXES = { edit: '', status: '', undo: 'Undid: ', redo: 'Redid: ' };

  let limit = $state(PAGE_LINES);
  const history = query(() => (void editor.revision, call('annotation.history', { ...editor.address, limit })));
</script>

<section>
  <h2 class="eyebrow">History</h2>
  {#if history.value?.length}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (it must scroll by keyboard) -->
    <ol aria-label="Edits, newest first" tabindex="0">
      {#each history.value as { id, action, summary, seconds, author, at } (id)}
        <li>
          <button class="quiet" tabindex="-1" onclick={() => seconds !== null && editor.goTo(seconds)}>
            <span>{PREFIXES[action]}{summary}{seconds === null ? '' : ` at ${formatElapsed(seconds)}`}</span>
            <small class="muted">{author}, {formatDateTime(at)}</small>
          </button>
        </li>
      {/each}
      {#if history.value.length === limit}<li>
          <button class="quiet" onclick={() => (limit *= 4)}>Earlier edits…</button>
        </li>{/if}
    </ol>
  {:else}
    <p class="muted">
      {editor.set?.kind === 'own' ? 'No edits yet.' : 'Your first edit starts a copy of this set.'}
      Each is saved at once. Press <kbd>?</kbd> for the keys.
    </p>
  {/if}
</section>

<style>
  section {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 120px;
  }
  h2,
  p {
    padding: var(--space-3) var(--space-4) var(--space-1);
  }
  p {
    padding-top: var(--space-1);
  }
  ol {
    flex: 1 1 0;
    margin: 0;
    padding: 0 var(--space-2);
    overflow-y: auto;
    outline-offset: -2px;
    list-style: none;
  }
  button {
    display: grid;
    justify-content: start;
    gap: 0;
    width: 100%;
    padding: 3px 7px;
    font-weight: 400;
    line-height: 1.3;
    overflow-wrap: anywhere;
    text-align: left;
    white-space: normal;
  }
  small {
    font-size: 11px;
  }
</style>
