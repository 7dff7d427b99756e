<!-- @component The audit trail: all of it, or what concerns one session or one patient. -->
<script lang="ts">
  import { call } from '../bridge/bridge.ts';
  import { href } from '../shell/router.svelte.ts';
  import { formatDateTime } from '../ui/format.ts';
  import Notice from '../ui/Notice.svelte';
  import Pager, { PAGE_SIZE } from './Pager.svelte';
  import { archiveQuery } from './archive-query.ts';

  let { sessionId, patientId }: { sessionId?: string; patientId?: number } = $props();

  let offset = $state(0);
  const trail = archiveQuery(() => call('audit.list', { sessionId, patientId, offset, limit: PAGE_SIZE }));
</script>

{#if trail.error}
  <Notice kind="error">{trail.error}</Notice>
{:else if trail.value?.total}
  <div class="card flush">
    <table aria-label="Audit trail">
      <thead>
        <tr>
          <th>When</th>
          <th>Who</th>
          <th>What</th>
          {#if !patientId}<th>Patient</th>{/if}
          {#if !sessionId}<th>Session</th>{/if}
        </tr>
      </thead>
      <tbody>
        {#each trail.value.entries as entry (entry.id)}
          <tr>
            <td><time>{formatDateTime(entry.at)}</time></td>
            <td class="name">{entry.operator}</td>
            <td>{entry.description} <span class="muted">{entry.detail && `(${entry.detail})`}</span></td>
            {#if !patientId}
              <td class="name">
                {#if entry.patientName !== null}
                  <a href={href('archive', 'patients', String(entry.patientId))}>{entry.patientName}</a>
                {:else if entry.patientId !== null}
                  <span class="muted">Erased patient {entry.patientId}</span>
                {/if}
              </td>
            {/if}
            {#if !sessionId}
              <td class="name">
                {#if entry.sessionId !== null && entry.sessionName !== null}
                  <a href={href('session', entry.sessionId)}>{entry.sessionName}</a>
                {:else if entry.sessionId !== null}
                  <span class="muted">Erased session {entry.sessionId}</span>
                {/if}
              </td>
            {/if}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  <Pager total={trail.value.total} noun={['entry', 'entries']} bind:offset />
{:else if trail.value}
  <p class="muted">Nothing yet. Every change, export and erasure will be listed here, with who made it.</p>
{/if}

<style>
  td {
    overflow-wrap: anywhere;
  }
  time {
    white-space: nowrap;
  }
  .name {
    max-width: 16vw;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
