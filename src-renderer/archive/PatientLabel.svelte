<!-- @component Whose session this is. Pressing it files the session under a patient, or moves it. -->
<script lang="ts">
  import User from '@lucide/svelte/icons/user';
  import UserPlus from '@lucide/svelte/icons/user-plus';
  import { call } from '../bridge/bridge.ts';
  import { choosePatient } from './actions.ts';
  import { patientName, patientParticulars } from './patient.ts';
  import { archiveQuery } from './archive-query.ts';

  let { sessionId }: { sessionId: string } = $props();

  const visit = archiveQuery(() => call('visit.describe', { id: sessionId }));
</script>

{#if visit.value}
  {@const { patient, gestationDays } = visit.value}
  <button
    class="quiet"
    title={patient && `${patientName(patient)}: move to another patient`}
    onclick={() => choosePatient(sessionId, patient)}
  >
    {#if patient}
      <User />
      <span class="truncate name">{patientName(patient)}</span>
      <span class="truncate muted particulars">{patientParticulars(patient, gestationDays)}</span>
    {:else}
      <UserPlus /> Choose the patient
    {/if}
  </button>
{/if}

<style>
  button {
    min-width: 0;
    min-height: 0;
    padding: 0 var(--space-1);
    outline-offset: -2px;
    color: var(--accent);
  }
  .name {
    color: var(--text);
  }
  .particulars {
    font-weight: 400;
  }
</style>
