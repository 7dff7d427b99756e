<script lang="ts">
  import { formatGestation } from '../../src-dsp/model/pregnancy.ts';
  import type { Patient } from '../../src-main/storage/patients.ts';
  import { formatDay, PRESENTATION_NAMES } from './patient.ts';

  let { patient, days, when }: { patient: Patient; days: number | undefined; when: string } = $props();

  const UNKNOWN = 'Not known';
</script>

<dl class="facts">
  <dt>Hospital ID</dt>
  <dd>{patient.hospitalId || UNKNOWN}</dd>
  <dt>Date of birth</dt>
  <dd>{patient.birthDate ? formatDay(patient.birthDate) : UNKNOWN}</dd>
  <dt>Due date</dt>
  <dd>{patient.dueDate ? formatDay(patient.dueDate) : UNKNOWN}</dd>
  <dt>Gestation {when}</dt>
  <dd>{days === undefined ? UNKNOWN : formatGestation(days)}</dd>
  <dt>Presentation</dt>
  <dd>{patient.presentation ? PRESENTATION_NAMES[patient.presentation] : UNKNOWN}</dd>
</dl>
