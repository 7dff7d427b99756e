<script lang="ts">
  import type { Patient } from '../../src-main/storage/patients.ts';
  import { call } from '../bridge/bridge.ts';
  import { navigate } from '../shell/router.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { toast } from '../ui/toasts.svelte.ts';
  import { patientName } from './patient.ts';

  let { patient, onclose }: { patient: Patient; onclose: () => void } = $props();

  let isUnderstood = $state(false);
  let isErasing = $state(false);

  async function erase(): Promise<void> {
    isErasing = true;
    await call('patients.erase', { id: patient.id }).finally(() => (isErasing = false));
    onclose();
    navigate('archive', 'patients');
    toast('The patient has been erased.');
  }
</script>

<Dialog title="Erase {patientName(patient)}?" {onclose} onsubmit={erase}>
  <p>
    Her details and all her sessions, those in the bin too, will be overwritten on the disk. The audit trail will say
    that a patient was erased, but not who she was.
  </p>
  <p class="muted">Backups, exported files and reports are out of Pinard's reach: delete those yourself.</p>
  <label class="row">
    <input type="checkbox" bind:checked={isUnderstood} /> I understand that this cannot be undone
  </label>
  {#snippet actions()}
    <button type="button" onclick={onclose} disabled={isErasing}>Cancel</button>
    <button class="primary" disabled={!isUnderstood || isErasing}>{isErasing ? 'Erasing…' : 'Erase for good'}</button>
  {/snippet}
</Dialog>
