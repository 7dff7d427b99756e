import { type Database, sql } from './database.ts';

export interface AuditEntry {
  id: number;
  at: number;
  operator: string;
  action: string;
  sessionId: string | null;
  patientId: number | null;
  detail: string;
  /** Null where there was none, or it has been erased. */
  sessionName: string | null;
  patientName: string | null;
}

export interface AuditFilter {
  sessionId?: string;
  patientId?: number;
  limit: number;
  offset?: number;
}

export function appendAudit(db: Database, entry: Omit<AuditEntry, 'id' | 'sessionName' | 'patientName'>): void {
  sql(
    db,
    `INSERT INTO audit (at, operator, action, session_id, patient_id, detail)
     VALUES (@at, @operator, @action, @sessionId, @patientId, @detail)`,
  ).run(entry);
}

function conditionOf({ sessionId, patientId }: AuditFilter): string {
  const session = sessionId === undefined ? 'TRUE' : 'session_id = @sessionId';
  return patientId === undefined ? session : `${session} AND patient_id = @patientId`;
}

/** Newest first. */
export function listAudit(db: Database, filter: AuditFilter): AuditEntry[] {
  return sql<AuditEntry>(
    db,
    `SELECT audit.id, at, operator, action, session_id AS sessionId, patient_id AS patientId, detail,
       sessions.name AS sessionName, coalesce(nullif(patients.name, ''), hospital_id) AS patientName
     FROM audit LEFT JOIN sessions ON sessions.id = session_id LEFT JOIN patients ON patients.id = patient_id
     WHERE ${conditionOf(filter)} ORDER BY at DESC, audit.id DESC LIMIT @limit OFFSET @offset`,
  ).all({ offset: 0, ...filter });
}

export function countAudit(db: Database, filter: AuditFilter): number {
  const query = sql<{ total: number }>(db, `SELECT count(*) AS total FROM audit WHERE ${conditionOf(filter)}`);
  return query.get(filter)?.total ?? 0;
}
