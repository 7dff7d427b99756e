<!-- @component Adds a patient, or changes one's details. Closes with her as saved. -->
<script lang="ts">
  import { PRESENTATIONS } from '../../src-dsp/model/body.ts';
  import { formatGestation } from '../../src-dsp/model/pregnancy.ts';
  import type { Patient, PatientDetails } from '../../src-main/storage/patients.ts';
  import { call } from '../bridge/bridge.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import { formatDay, gestationToday, PRESENTATION_NAMES } from './patient.ts';

  interface Props {
    patient?: Patient;
    /** What was typed in looking for her. */
    typed?: string;
    onclose: (saved?: Patient) => void;
  }
  let { patient, typed = '', onclose }: Props = $props();

  const PRESENTATION_OPTIONS = [
    { value: null, label: 'Not known' },
    ...PRESENTATIONS.map((value) => ({ value, label: PRESENTATION_NAMES[value] })),
  ];

  function startingDetails(): PatientDetails {
    const [name, hospitalId] = /\d/.test(typed) ? ['', typed] : [typed, ''];
    return { name, hospitalId, dueDate: null, birthDate: null, presentation: null, ...patient };
  }

  const details = $state(startingDetails());
  const dueHint = $derived.by(() => {
    if (!details.dueDate) return 'Her gestational age follows from it.';
    const days = gestationToday(details);
    if (days === undefined) return 'This is not the due date of a pregnancy under way. Check the year.';
    return `Due ${formatDay(details.dueDate)}: ${formatGestation(days)} today.`;
  });

  async function save(): Promise<void> {
    const entered = { ...details, dueDate: details.dueDate || null, birthDate: details.birthDate || null };
    onclose(await (patient ? call('patients.change', { ...entered, id: patient.id }) : call('patients.add', entered)));
  }
</script>

<Dialog title={patient ? 'Edit details' : 'Add a patient'} onclose={() => onclose()} onsubmit={save}>
  <Field label="Name"><input bind:value={details.name} maxlength="200" autocomplete="off" /></Field>
  <Field label="Hospital ID"><input bind:value={details.hospitalId} maxlength="64" autocomplete="off" /></Field>
  <Field label="Date of birth"><input type="date" max="9999-12-31" bind:value={details.birthDate} /></Field>
  <Field label="Due date" hint={dueHint}><input type="date" max="9999-12-31" bind:value={details.dueDate} /></Field>
  <fieldset>
    <legend>Presentation</legend>
    <Segmented label="Presentation" options={PRESENTATION_OPTIONS} bind:value={details.presentation} />
  </fieldset>
  {#snippet actions()}
    <button type="button" onclick={() => onclose()}>Cancel</button>
    <button class="primary">{patient ? 'Save' : 'Add patient'}</button>
  {/snippet}
</Dialog>
