<script lang="ts">
  import Users from '@lucide/svelte/icons/users';
  import { formatGestation } from '../../src-dsp/model/pregnancy.ts';
  import { call } from '../bridge/bridge.ts';
  import { href } from '../shell/router.svelte.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import Notice from '../ui/Notice.svelte';
  import Pager, { PAGE_SIZE } from './Pager.svelte';
  import { formatDay, gestationToday, patientName, PRESENTATION_NAMES } from './patient.ts';
  import { archiveQuery } from './archive-query.ts';

  let { text }: { text: string } = $props();

  let offset = $derived((void text, 0));
  const found = archiveQuery(() => call('patients.search', { text, offset, limit: PAGE_SIZE }));
</script>

{#if found.error}
  <Notice kind="error">{found.error}</Notice>
{:else if found.value?.total}
  <div class="card flush">
    <table aria-label="Patients">
      <thead>
        <tr>
          <th>Name</th>
          <th>Hospital ID</th>
          <th>Due date</th>
          <th>Gestation today</th>
          <th>Presentation</th>
          <th class="numeric">Sessions</th>
        </tr>
      </thead>
      <tbody>
        {#each found.value.patients as patient (patient.id)}
          {@const days = gestationToday(patient)}
          <tr>
            <th scope="row"><a href={href('archive', 'patients', String(patient.id))}>{patientName(patient)}</a></th>
            <td>{patient.hospitalId}</td>
            <td>{patient.dueDate && formatDay(patient.dueDate)}</td>
            <td>{days === undefined ? '' : formatGestation(days)}</td>
            <td>{patient.presentation && PRESENTATION_NAMES[patient.presentation]}</td>
            <td class="numeric">{patient.sessionCount}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  <Pager total={found.value.total} noun={['patient']} bind:offset />
{:else if found.value}
  <EmptyState
    icon={Users}
    title={text ? 'No patient matches' : 'No patients yet'}
    message={text ? 'Try part of her name or ID, or add her.' : 'Add one here, or when her visit starts.'}
  />
{/if}

<style>
  tbody {
    overflow-wrap: anywhere;
  }
  td:nth-child(n + 3) {
    white-space: nowrap;
  }
</style>
