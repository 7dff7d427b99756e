import { InputError } from '../../../src-dsp/model/input-error.ts';
import { write } from '../../storage/database.ts';
import {
  getPatient,
  insertPatient,
  listPatients,
  type Patient,
  type PatientDetails,
  updatePatient,
} from '../../storage/patients.ts';
import { patientIdOf, sessionsOfPatient, setPatientId } from '../../storage/visits.ts';
import { audit } from '../../platform/audit.ts';
import type { Platform } from '../../platform/platform.ts';
import { fold, wordMatcher } from './search.ts';
import { nameAfterPatient } from './session-names.ts';

declare module '../../platform/events.ts' {
  interface WorkstationEvents {
    /** A patient was added, changed or erased. */
    'patients.changed': { id: number };
  }
}

const FIELD_NAMES: Record<keyof PatientDetails, string> = {
  hospitalId: 'hospital ID',
  name: 'name',
  dueDate: 'due date',
  birthDate: 'date of birth',
  presentation: 'presentation',
};

export function searchPatients(
  { db }: Platform,
  { text, limit, offset }: { text: string; limit: number; offset: number },
): { total: number; patients: (Patient & { sessionCount: number })[] } {
  const hasWords = wordMatcher(text);
  const found = listPatients(db).filter(({ name, hospitalId }) => hasWords(`${name} ${hospitalId}`));
  return {
    total: found.length,
    patients: found
      .slice(offset, offset + limit)
      .map((patient) => ({ ...patient, sessionCount: sessionsOfPatient(db, patient.id).length })),
  };
}

function requireIdentifiable({ db }: Platform, { name, hospitalId }: PatientDetails, ownId?: number): void {
  if (!name && !hospitalId) throw new InputError('Give her name or her hospital ID.');
  if (!hospitalId) return;
  const folded = fold(hospitalId);
  const holder = listPatients(db).find((other) => other.id !== ownId && fold(other.hospitalId) === folded);
  if (holder) throw new InputError(`${holder.name || 'Another patient'} already has the ID ${holder.hospitalId}.`);
}

export function addPatient(services: Platform, details: PatientDetails): Patient {
  const id = write(services.db, () => {
    requireIdentifiable(services, details);
    const patientId = insertPatient(services.db, details);
    audit(services, 'patient.added', { patientId });
    return patientId;
  });
  services.events.emit('patients.changed', { id });
  return { ...details, id };
}

/** A caller that gives no date of birth leaves hers as it is. */
export function changePatient(services: Platform, given: Omit<Patient, 'birthDate'> & Partial<Patient>): Patient {
  const { db, events } = services;
  const before = getPatient(db, given.id);
  const patient = { ...given, birthDate: given.birthDate === undefined ? before.birthDate : given.birthDate };
  const hers = sessionsOfPatient(db, patient.id).filter(({ state }) => state !== 'partial');
  write(db, () => {
    const fields = Object.keys(FIELD_NAMES) as (keyof PatientDetails)[];
    const changed = fields.filter((field) => before[field] !== patient[field]).map((field) => FIELD_NAMES[field]);
    if (changed.length === 0) return;
    requireIdentifiable(services, patient, patient.id);
    updatePatient(db, patient);
    for (const { id } of hers) nameAfterPatient(services, id, before, patient);
    audit(services, 'patient.changed', { patientId: patient.id, detail: changed.join(', ') });
  });
  events.emit('patients.changed', { id: patient.id });
  for (const { id } of hers) events.emit('sessions.changed', { id });
  return patient;
}

/** Files a session under a patient, moves it to another, or with null takes it from hers. */
export function fileSession(services: Platform, sessionId: string, patientId: number | null): void {
  const { db, sessions, events } = services;
  write(db, () => {
    sessions.get(sessionId);
    const before = patientIdOf(db, sessionId);
    if (before === patientId) return;
    const [from, to] = [before, patientId].map((id) => (id === null ? undefined : getPatient(db, id)));
    nameAfterPatient(services, sessionId, from, to);
    if (before !== null) audit(services, 'session.unfiled', { sessionId });
    setPatientId(db, sessionId, patientId);
    if (patientId !== null) audit(services, 'session.filed', { sessionId });
  });
  events.emit('sessions.changed', { id: sessionId });
}
