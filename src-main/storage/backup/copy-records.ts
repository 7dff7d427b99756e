// What a backup holds besides sessions: patients, the audit trail and settings.
import { type Database, sql, write } from '../database.ts';

interface PatientRow {
  hospital_id: string;
  name: string;
  due_date: string | null;
  presentation: string | null;
  /** Absent in format 1. */
  birth_date?: string | null;
}

interface AuditRow {
  at: number;
  operator: string;
  action: string;
  session_id: string | null;
  patient_id: number | null;
  detail: string;
}

export const FROM_BACKUP = ' (from backup)';

/** In doubt she is taken for someone new: two entries can be joined later, but a misfiled trace misleads. */
function findPatient(db: Database, backup: Database, backupId: unknown): { id?: number; row?: PatientRow } {
  const row = sql<PatientRow>(backup, 'SELECT * FROM patients WHERE id = ?').get(backupId);
  const same = sql<number>(
    db,
    `SELECT id FROM patients
     WHERE hospital_id IN (@hospital_id, @hospital_id || '${FROM_BACKUP}') AND name = @name AND (hospital_id != '' OR (due_date IS @due_date AND coalesce(birth_date = @birth_date, TRUE)))`,
  );
  return { row, id: row && same.pluck().get({ birth_date: null, ...row }) };
}

/** The archive's id for a patient of the backup, who is added if she is not there. */
export function restorePatient(db: Database, backup: Database, backupId: unknown): number | null {
  const { id, row } = findPatient(db, backup, backupId);
  if (id !== undefined || !row) return id ?? null;
  // No two patients may share a hospital ID.
  const isTaken =
    row.hospital_id && sql(db, 'SELECT 1 FROM patients WHERE hospital_id = ? COLLATE NOCASE').get(row.hospital_id);
  if (isTaken) row.hospital_id += FROM_BACKUP;
  const insert = `INSERT INTO patients (hospital_id, name, due_date, presentation, birth_date)
    VALUES (@hospital_id, @name, @due_date, @presentation, @birth_date)`;
  return Number(sql(db, insert).run({ birth_date: null, ...row }).lastInsertRowid);
}

/** Patients who have no session to bring them back, and whom the archive lacks. */
export function absentPatients(db: Database, backup: Database, includeErased: boolean): number[] {
  const wasErased = sql(db, "SELECT 1 FROM audit WHERE patient_id = ? AND action = 'patient.erased'");
  return sql<number>(
    backup,
    'SELECT id FROM patients WHERE NOT EXISTS (SELECT 1 FROM visits WHERE patient_id = patients.id)',
  )
    .pluck()
    .all()
    .filter((id) => findPatient(db, backup, id).id === undefined && (includeErased || !wasErased.get(id)));
}

export function copyAudit(db: Database, backup: Database): void {
  const select = 'SELECT at, operator, action, session_id, patient_id, detail FROM audit ORDER BY id';
  const keyOf = ({ at, operator, action, session_id, detail }: AuditRow): string =>
    [at, operator, action, session_id, detail].join();
  const known = new Set(sql<AuditRow>(db, select).all().map(keyOf));
  const lacking = sql<AuditRow>(backup, select)
    .all()
    .filter((row) => !known.has(keyOf(row)));
  const patientIds = new Map(
    [...new Set(lacking.map((row) => row.patient_id))].map((id) => [id, findPatient(db, backup, id).id]),
  );
  const insert = sql(
    db,
    `INSERT INTO audit (at, operator, action, session_id, patient_id, detail)
     VALUES (@at, @operator, @action, @session_id, @patient_id, @detail)`,
  );
  write(db, () => lacking.forEach((row) => insert.run({ ...row, patient_id: patientIds.get(row.patient_id) ?? null })));
}

/** Takes the settings that this archive has no value for. */
export function copySettings(db: Database, backup: Database): void {
  const insert = sql(db, 'INSERT OR IGNORE INTO settings (key, value) VALUES (@key, @value)');
  write(db, () =>
    // Alarms that were waiting belong to the workstation that raised them, and a daily backup's files to the one that wrote them.
    sql(backup, "SELECT key, value FROM settings WHERE key NOT LIKE 'ward.latched.%' AND key NOT LIKE 'dailyBackup.%'")
      .all()
      .forEach((row) => insert.run(row)),
  );
}
