<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import Eraser from '@lucide/svelte/icons/eraser';
  import Pencil from '@lucide/svelte/icons/pencil';
  import UserX from '@lucide/svelte/icons/user-x';
  import { call } from '../bridge/bridge.ts';
  import { account } from '../shell/account.svelte.ts';
  import { href } from '../shell/router.svelte.ts';
  import { showDialog } from '../ui/dialogs.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import Page from '../ui/Page.svelte';
  import AuditTable from './AuditTable.svelte';
  import EraseDialog from './EraseDialog.svelte';
  import { gestationToday, patientName } from './patient.ts';
  import PatientDialog from './PatientDialog.svelte';
  import PatientFacts from './PatientFacts.svelte';
  import { archiveQuery } from './archive-query.ts';
  import SessionTable from './SessionTable.svelte';

  let { id }: { id: number } = $props();

  const found = archiveQuery(() => call('patients.get', { id }));
</script>

{#snippet back()}<a class="button quiet" href={href('archive', 'patients')}><ArrowLeft /> All patients</a>{/snippet}

{#if found.error}
  <EmptyState icon={UserX} title="This patient cannot be shown" message={found.error}>{@render back()}</EmptyState>
{:else if found.value}
  {@const patient = found.value}
  <Page title={patientName(patient)}>
    {#snippet actions()}
      {@render back()}
      {#if account.isAdmin}
        <button onclick={() => showDialog(EraseDialog, { patient })}><Eraser /> Erase patient</button>
      {/if}
      <button onclick={() => showDialog(PatientDialog, { patient })}><Pencil /> Edit details</button>
      <a class="button primary" href={href('visit', String(id))}>Start a visit</a>
    {/snippet}
    <div class="card"><PatientFacts {patient} days={gestationToday(patient)} when="today" /></div>
    <h2>Sessions</h2>
    <SessionTable patientId={id} />
    <h2>History</h2>
    <AuditTable patientId={id} />
  </Page>
{/if}
