import type { Presentation } from '../../src-dsp/model/body.ts';
import { InputError } from '../../src-dsp/model/input-error.ts';
import { type Database, sql } from './database.ts';

export interface PatientDetails {
  hospitalId: string;
  name: string;
  /** YYYY-MM-DD. */
  dueDate: string | null;
  birthDate: string | null;
  presentation: Presentation | null;
}

export interface Patient extends PatientDetails {
  id: number;
}

const COLUMNS = 'id, hospital_id AS hospitalId, name, due_date AS dueDate, birth_date AS birthDate, presentation';

export function getPatient(db: Database, id: number): Patient {
  const patient = sql<Patient>(db, `SELECT ${COLUMNS} FROM patients WHERE id = ?`).get(id);
  if (!patient) throw new InputError('This patient is no longer in the archive.');
  return patient;
}

/** The latest added first. */
export function listPatients(db: Database): Patient[] {
  return sql<Patient>(db, `SELECT ${COLUMNS} FROM patients ORDER BY id DESC`).all();
}

export function insertPatient(db: Database, details: PatientDetails): number {
  const { lastInsertRowid } = sql(
    db,
    `INSERT INTO patients (hospital_id, name, due_date, birth_date, presentation)
     VALUES (@hospitalId, @name, @dueDate, @birthDate, @presentation)`,
  ).run(details);
  return Number(lastInsertRowid);
}

export function updatePatient(db: Database, patient: Patient): void {
  sql(
    db,
    `UPDATE patients SET hospital_id = @hospitalId, name = @name, due_date = @dueDate, birth_date = @birthDate,
       presentation = @presentation
     WHERE id = @id`,
  ).run(patient);
}

export function deletePatient(db: Database, id: number): void {
  sql(db, 'DELETE FROM patients WHERE id = ?').run(id);
}
