<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash';
  import UserPlus from '@lucide/svelte/icons/user-plus';
  import type { ArchiveFilter } from '../../src-main/archive/search/search-archive.ts';
  import { navigate } from '../shell/router.svelte.ts';
  import { showDialog } from '../ui/dialogs.ts';
  import Page from '../ui/Page.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import { emptyBin } from './actions.ts';
  import AuditTable from './AuditTable.svelte';
  import PatientDialog from './PatientDialog.svelte';
  import PatientPage from './PatientPage.svelte';
  import PatientTable from './PatientTable.svelte';
  import SearchBox from './SearchBox.svelte';
  import SessionTable from './SessionTable.svelte';
  import StandingFilters from './StandingFilters.svelte';

  let { params }: { params: string[] } = $props();

  const VIEWS = [
    { value: 'sessions', label: 'Sessions' },
    { value: 'patients', label: 'Patients' },
    { value: 'bin', label: 'Bin' },
    { value: 'audit', label: 'Audit trail' },
  ];
  const [view = 'sessions', patientId] = $derived(params);
  // Her name must not linger in the box once she has been erased from her page.
  let text = $derived((void patientId, ''));
  let filter = $state<ArchiveFilter>({});
</script>

{#if view === 'patients' && patientId}
  {#key patientId}<PatientPage id={Number(patientId)} />{/key}
{:else}
  <Page title="Archive">
    <div class="row">
      <Segmented label="Show" options={VIEWS} bind:value={() => view, (chosen) => navigate('archive', chosen)} />
      {#if view !== 'audit'}
        <SearchBox label={view === 'patients' ? 'Search by name or ID' : 'Search by name, ID or date'} bind:text />
      {/if}
      {#if view === 'sessions'}<StandingFilters bind:filter />{/if}
      <span class="grow"></span>
      {#if view === 'patients'}
        <button onclick={() => showDialog(PatientDialog, {})}><UserPlus /> Add a patient</button>
      {:else if view === 'bin'}
        <button onclick={emptyBin}><Trash /> Empty the bin</button>
      {/if}
    </div>
    {#if view === 'patients'}
      <PatientTable {text} />
    {:else if view === 'audit'}
      <AuditTable />
    {:else}
      {#key view}<SessionTable {text} inBin={view === 'bin'} filter={view === 'bin' ? {} : filter} />{/key}
    {/if}
  </Page>
{/if}
