<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash';
  import Undo from '@lucide/svelte/icons/undo-2';
  import UserPen from '@lucide/svelte/icons/user-pen';
  import { choosePatient, renameSession, setBinned } from '../archive/actions.ts';
  import { archiveQuery } from '../archive/archive-query.ts';
  import AuditTable from '../archive/AuditTable.svelte';
  import { patientName } from '../archive/patient.ts';
  import PatientFacts from '../archive/PatientFacts.svelte';
  import { FETUS_OPTIONS } from '../bed/fetuses.ts';
  import { call } from '../bridge/bridge.ts';
  import SchemeDrawing from '../placement/SchemeDrawing.svelte';
  import type { Session } from '../shell/feature.ts';
  import { href } from '../shell/router.svelte.ts';
  import Notice from '../ui/Notice.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import MarkList from './MarkList.svelte';

  let { session }: { session: Session } = $props();

  const visit = archiveQuery(() => call('visit.describe', { id: session.id }));
</script>

{#if visit.error}
  <Notice kind="error">{visit.error}</Notice>
{:else if visit.value}
  {@const { patient, gestationDays, scheme, marks, fetuses } = visit.value}
  <div class="tab">
    <div class="stack">
      <section class="card stack">
        <div class="row heading">
          <h2>
            {#if patient}
              <a href={href('archive', 'patients', String(patient.id))}>{patientName(patient)}</a>
            {:else}
              No patient
            {/if}
          </h2>
          <button onclick={() => choosePatient(session.id, patient)}>
            <UserPen />
            {patient ? 'Move to another patient' : 'Choose the patient'}
          </button>
          <button onclick={() => renameSession(session)}><Pencil /> Rename session</button>
          {#if session.binnedAt === null}
            <button disabled={session.state === 'recording'} onclick={() => setBinned(session, true)}>
              <Trash /> Move to the bin
            </button>
          {:else}
            <button onclick={() => setBinned(session, false)}><Undo /> Restore</button>
          {/if}
        </div>
        {#if patient}<PatientFacts {patient} days={gestationDays} when="that day" />{/if}
        <div class="row">
          <Segmented
            label="Fetuses"
            options={FETUS_OPTIONS}
            bind:value={() => fetuses, (count) => call('visit.setFetuses', { id: session.id, fetuses: count })}
          />
          {#if session.state !== 'recording'}<small class="muted">A change analyses the recording again.</small>{/if}
        </div>
      </section>
      <MarkList sessionId={session.id} {marks} />
      <h2>History</h2>
      {#key session}<AuditTable sessionId={session.id} />{/key}
    </div>
    {#if scheme}
      <section class="card stack scheme">
        <h2>Scheme: {scheme.name}</h2>
        <div class="grow"><SchemeDrawing electrodes={scheme.electrodes} /></div>
      </section>
    {/if}
  </div>
{/if}

<style>
  .tab {
    display: flex;
    flex: 1;
    align-items: flex-start;
    gap: var(--space-4);
    min-height: 0;
    padding: var(--space-4);
    overflow: auto;
  }
  .tab > .stack {
    flex: 2;
    min-width: 0;
  }
  .tab > .scheme {
    flex: 1;
    overflow-wrap: anywhere;
  }
  .heading {
    flex-wrap: wrap;
  }
  .heading h2 {
    flex: auto;
    overflow-wrap: anywhere;
  }
</style>
