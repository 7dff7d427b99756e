<!-- @component Finds a patient by name or ID, or adds her. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import UserPlus from '@lucide/svelte/icons/user-plus';
  import type { Patient } from '../../src-main/storage/patients.ts';
  import { call } from '../bridge/bridge.ts';
  import { showDialog } from '../ui/dialogs.ts';
  import { formatNumber } from '../ui/format.ts';
  import { gestationToday, patientName, patientParticulars } from './patient.ts';
  import PatientDialog from './PatientDialog.svelte';
  import { archiveQuery } from './archive-query.ts';

  let { onpick }: { onpick: (patient: Patient) => unknown } = $props();

  const SHOWN = 6;
  let text = $state('');
  let list: HTMLUListElement;
  const found = archiveQuery(() => call('patients.search', { text, limit: SHOWN }));

  async function add(): Promise<void> {
    const added = await showDialog(PatientDialog, { typed: text.trim() });
    if (added) await onpick(added);
  }

  /** Enter never picks by itself: the list may not have caught up with the typing, and she could be someone else. */
  function leaveSearch(event: KeyboardEvent): void {
    if (event.key !== 'Enter' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    const first = list.querySelector('button');
    if (first) first.focus();
    else if (event.key === 'Enter') void add();
  }
</script>

<div class="row">
  <input
    type="search"
    class="grow"
    aria-label="Find a patient by name or ID"
    placeholder="Find a patient by name or ID"
    maxlength="200"
    bind:value={text}
    onkeydown={leaveSearch}
    {@attach (input) => input.focus()}
  />
  <button type="button" onclick={add}><UserPlus /> Add a patient</button>
</div>
<ul aria-label="Patients found" bind:this={list}>
  {#each found.value?.patients ?? [] as patient (patient.id)}
    <li>
      <button type="button" class="quiet" onclick={() => onpick(patient)}>
        <span class="grow truncate">{patientName(patient)}</span>
        <span class="muted truncate particulars">{patientParticulars(patient, gestationToday(patient))}</span>
        <ChevronRight />
      </button>
    </li>
  {/each}
</ul>
<p class="muted" role="status">
  {#if found.error}
    {found.error}
  {:else if found.value?.total === 0}
    {text ? 'No patient matches. Check the spelling, or add her.' : 'No patients yet. Add the first.'}
  {:else if found.value && found.value.total > SHOWN}
    And {formatNumber(found.value.total - SHOWN)} more: type to narrow the list.
  {/if}
</p>

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  ul:empty {
    display: none;
  }
  li + li {
    border-top: 1px solid var(--border);
  }
  li button {
    width: 100%;
    min-height: 44px;
    outline-offset: -2px;
    text-align: left;
  }
  .particulars {
    max-width: 50%;
    font-weight: 400;
  }
</style>
