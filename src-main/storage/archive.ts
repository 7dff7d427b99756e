import { type Database, sql } from './database.ts';

/** What a search looks at. */
interface ArchiveIndexRow {
  id: string;
  /** When it was recorded or, where that is unknown, added. */
  at: number;
  /** The session's id and name, and the patient's. */
  text: string;
  durationSeconds: number;
}

/** The latest added first. */
export function archiveIndex(db: Database, inBin: boolean, patientId?: number): ArchiveIndexRow[] {
  return sql<ArchiveIndexRow>(
    db,
    `SELECT sessions.id, coalesce(started_at, created_at) AS at, duration_seconds AS durationSeconds,
       concat_ws(' ', sessions.id, sessions.name, patients.name, hospital_id) AS text
     FROM sessions LEFT JOIN visits ON session_id = sessions.id LEFT JOIN patients ON patients.id = patient_id
     WHERE state != 'partial' AND (binned_at IS NOT NULL) = @inBin AND (@patientId IS NULL OR patient_id = @patientId)
     ORDER BY created_at DESC, sessions.rowid DESC`,
  ).all({ inBin: Number(inBin), patientId: patientId ?? null });
}
