<!-- @component Files a session under a patient, or moves it to another. -->
<script lang="ts">
  import type { Patient } from '../../src-main/storage/patients.ts';
  import { call } from '../bridge/bridge.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { toast } from '../ui/toasts.svelte.ts';
  import { patientName } from './patient.ts';
  import PatientPicker from './PatientPicker.svelte';

  let { sessionId, current, onclose }: { sessionId: string; current?: Patient; onclose: () => void } = $props();

  async function file(patient?: Patient): Promise<void> {
    onclose();
    await call('archive.file', { id: sessionId, patientId: patient?.id ?? null });
    toast(patient ? `Filed under ${patientName(patient)}.` : 'This session now has no patient.');
  }
</script>

<Dialog title={current ? 'Move to another patient' : 'Whose session is this?'} widthPx={560} {onclose}>
  {#if current}<p class="muted">It is now filed under {patientName(current)}.</p>{/if}
  <PatientPicker onpick={file} />
  {#snippet actions()}
    {#if current}<button type="button" onclick={() => file()}>Leave without a patient</button>{/if}
    <button type="button" onclick={onclose}>Cancel</button>
  {/snippet}
</Dialog>
