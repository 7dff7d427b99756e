<script lang="ts">
  import Archive from '@lucide/svelte/icons/archive';
  import Eraser from '@lucide/svelte/icons/eraser';
  import Pencil from '@lucide/svelte/icons/pencil';
  import SearchX from '@lucide/svelte/icons/search-x';
  import Trash from '@lucide/svelte/icons/trash';
  import Undo from '@lucide/svelte/icons/undo-2';
  import UserPen from '@lucide/svelte/icons/user-pen';
  import { onMount } from 'svelte';
  import type { ArchiveFilter } from '../../src-main/archive/search/search-archive.ts';
  import { call, on } from '../bridge/bridge.ts';
  import { account } from '../shell/account.svelte.ts';
  import { runCommand } from '../shell/features.ts';
  import { href } from '../shell/router.svelte.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import { formatClock, formatCount, formatDate, formatDuration } from '../ui/format.ts';
  import IconButton from '../ui/IconButton.svelte';
  import Notice from '../ui/Notice.svelte';
  import { choosePatient, eraseSession, renameSession, setBinned } from './actions.ts';
  import Pager, { PAGE_SIZE } from './Pager.svelte';
  import { patientName, patientParticulars } from './patient.ts';
  import { archiveQuery } from './archive-query.ts';
  import StandingCells from './StandingCells.svelte';
  import Thumbnail from './Thumbnail.svelte';

  interface Props {
    text?: string;
    inBin?: boolean;
    patientId?: number;
    filter?: ArchiveFilter;
  }
  let { text = '', inBin = false, patientId, filter = {} }: Props = $props();

  /** Verdicts that are not known yet are asked for again after this. */
  const UNREAD_RETRY_MS = 300;

  const isFiltered = $derived(Object.values(filter).some((wish) => wish !== undefined));
  let offset = $derived((void [text, { ...filter }], 0));
  const found = archiveQuery(() =>
    call('archive.search', { text, inBin, patientId, ...filter, offset, limit: PAGE_SIZE }),
  );

  onMount(() => on('analysis.changed', found.refresh));
  $effect(() => {
    if (!found.value?.unread) return;
    const timer = setTimeout(found.refresh, UNREAD_RETRY_MS);
    return () => clearTimeout(timer);
  });
</script>

{#if filter.verdict && found.value?.unread}
  <Notice>This list is not whole yet: {formatCount(found.value.unread, 'session')} still to read.</Notice>
{/if}
{#if found.error}
  <Notice kind="error">{found.error}</Notice>
{:else if found.value?.total}
  <div class="card flush">
    <table aria-label={inBin ? 'Sessions in the bin' : 'Sessions'}>
      <thead>
        <tr>
          <th class="strip">Strip</th>
          <th>Session</th>
          <th>Patient</th>
          <th class="date">Recorded</th>
          <th class="verdict">Verdict</th>
          <th class="alarms">Alarms</th>
          <th class="buttons"><span class="visually-hidden">Actions</span></th>
        </tr>
      </thead>
      <tbody>
        {#each found.value.sessions as session (session.id)}
          {@const { id, name, patient } = session}
          {@const at = session.startedAt ?? session.createdAt}
          <tr>
            <td><a href={href('session', id)} tabindex="-1" aria-hidden="true"><Thumbnail {id} /></a></td>
            <th scope="row">
              <div class="truncate"><a href={href('session', id)} title={name}>{name}</a></div>
              <div class="row">
                <small class="muted truncate">{formatDuration(session.durationSeconds)} · ID {id}</small>
                {#if session.origin === 'simulation'}<span class="badge">Simulated</span>{/if}
                {#if session.state === 'recording'}<span class="badge accent">Recording</span>{/if}
                {#if session.wasInterrupted}<span class="badge">Interrupted</span>{/if}
              </div>
            </th>
            <td>
              {#if patient}
                <div class="truncate">
                  <a href={href('archive', 'patients', String(patient.id))}>{patientName(patient)}</a>
                </div>
                <div class="truncate muted"><small>{patientParticulars(patient, session.gestationDays)}</small></div>
              {:else}
                <span class="muted">No patient</span>
              {/if}
            </td>
            <td>
              <time>{formatDate(at)}</time><br />
              <small class="muted">
                {session.startedAt === null ? 'added at' : ''}
                {formatClock(at)}
              </small>
            </td>
            <StandingCells standing={session} />
            <td>
              <div class="row muted actions">
                {#if inBin}
                  <button aria-label="Restore {name}" onclick={() => setBinned(session, false)}>
                    <Undo /> Restore
                  </button>
                  {#if account.isAdmin}
                    <IconButton icon={Eraser} label="Erase {name}" onclick={() => eraseSession(session)} />
                  {/if}
                {:else}
                  <IconButton
                    icon={UserPen}
                    label="{patient ? 'Change' : 'Choose'} the patient of {name}"
                    onclick={() => choosePatient(id, patient)}
                  />
                  <IconButton icon={Pencil} label="Rename {name}" onclick={() => renameSession(session)} />
                  <IconButton
                    icon={Trash}
                    label="Move {name} to the bin"
                    disabled={session.state === 'recording'}
                    onclick={() => setBinned(session, true)}
                  />
                {/if}
              </div>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  <Pager total={found.value.total} noun={['session']} bind:offset />
{:else if !found.value}
  <p class="visually-hidden" role="status">Loading</p>
{:else if isFiltered}
  <EmptyState icon={SearchX} title="No session matches" message="Widen the filters, or clear the search." />
{:else if text}
  <EmptyState
    icon={SearchX}
    title="No session matches"
    message="Try part of a name or ID, or a date such as 14 March or 2026-03-14."
  />
{:else if inBin}
  <EmptyState
    icon={Trash}
    title="The bin is empty"
    message="A session that you delete waits here until you restore or erase it."
  />
{:else if patientId}
  <p class="muted">She has no sessions yet. Start a visit, or file a session from the archive under her.</p>
{:else}
  <EmptyState icon={Archive} title="No sessions yet" message="Every recording that you make or open is kept here.">
    <button class="primary" onclick={() => runCommand('record')}>Start a recording</button>
    <button onclick={() => runCommand('open')}>Open a file</button>
  </EmptyState>
{/if}

<style>
  table {
    table-layout: fixed;
  }
  .strip {
    width: clamp(130px, 12vw, 340px);
  }
  .date {
    width: 130px;
  }
  .verdict {
    width: 200px;
  }
  .alarms {
    width: 104px;
  }
  .buttons {
    width: 148px;
  }
  tbody tr:hover {
    background: var(--background);
  }
  tbody small {
    font-weight: 400;
  }
  a {
    outline-offset: -2px;
    color: inherit;
    text-decoration: none;
  }
  a:hover {
    text-decoration: underline;
  }
  .actions {
    justify-content: flex-end;
    gap: 2px;
  }
</style>
