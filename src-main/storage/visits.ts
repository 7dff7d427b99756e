// What the clinic adds to a session: whose it is, where the electrodes were, and the marks made on it.
import type { FetusCount } from '../../src-dsp/model/fetus.ts';
import type { VisitKind } from '../../src-dsp/model/pregnancy.ts';
import type { Scheme } from '../../src-dsp/model/scheme.ts';
import type { VisitMark } from '../../src-dsp/model/visit-mark.ts';
import { type Database, sql } from './database.ts';

export function patientIdOf(db: Database, sessionId: string): number | null {
  const query = sql<{ id: number | null }>(db, 'SELECT patient_id AS id FROM visits WHERE session_id = ?');
  return query.get(sessionId)?.id ?? null;
}

export function setPatientId(db: Database, sessionId: string, patientId: number | null): void {
  sql(
    db,
    `INSERT INTO visits (session_id, patient_id) VALUES (?, ?)
     ON CONFLICT DO UPDATE SET patient_id = excluded.patient_id`,
  ).run(sessionId, patientId);
}

/** Those in the bin included. */
export function sessionsOfPatient(db: Database, patientId: number): { id: string; state: string }[] {
  return sql<{ id: string; state: string }>(
    db,
    'SELECT id, state FROM visits JOIN sessions ON sessions.id = session_id WHERE patient_id = ?',
  ).all(patientId);
}

/** Null where nobody has said. */
export function kindOf(db: Database, sessionId: string): VisitKind | null {
  return sql<VisitKind | null>(db, 'SELECT kind FROM visits WHERE session_id = ?').pluck().get(sessionId) ?? null;
}

export function setKind(db: Database, sessionId: string, kind: VisitKind): void {
  sql(db, 'INSERT INTO visits (session_id, kind) VALUES (?, ?) ON CONFLICT DO UPDATE SET kind = excluded.kind').run(
    sessionId,
    kind,
  );
}

export function fetusesOf(db: Database, sessionId: string): FetusCount {
  return sql<FetusCount>(db, 'SELECT fetuses FROM visits WHERE session_id = ?').pluck().get(sessionId) ?? 1;
}

/** At her latest visit since then, leaving out those in the bin. */
export function latestFetuses(db: Database, patientId: number, sinceMs: number): FetusCount | undefined {
  return sql<FetusCount>(
    db,
    `SELECT fetuses FROM visits JOIN sessions ON sessions.id = session_id
     WHERE patient_id = ? AND started_at >= ? AND binned_at IS NULL ORDER BY started_at DESC LIMIT 1`,
  )
    .pluck()
    .get(patientId, sinceMs);
}

export function setFetuses(db: Database, sessionId: string, fetuses: FetusCount): void {
  sql(
    db,
    'INSERT INTO visits (session_id, fetuses) VALUES (?, ?) ON CONFLICT DO UPDATE SET fetuses = excluded.fetuses',
  ).run(sessionId, fetuses);
}

export function schemeOf(db: Database, sessionId: string): Scheme | undefined {
  const row = sql<{ scheme: string | null }>(db, 'SELECT scheme FROM visits WHERE session_id = ?').get(sessionId);
  return row?.scheme ? JSON.parse(row.scheme) : undefined;
}

export function setScheme(db: Database, sessionId: string, scheme: Scheme): void {
  sql(
    db,
    'INSERT INTO visits (session_id, scheme) VALUES (?, ?) ON CONFLICT DO UPDATE SET scheme = excluded.scheme',
  ).run(sessionId, JSON.stringify(scheme));
}

export function listMarks(db: Database, sessionId: string): VisitMark[] {
  return sql<VisitMark>(
    db,
    'SELECT id, seconds, kind, text, operator FROM visit_marks WHERE session_id = ? ORDER BY seconds, id',
  ).all(sessionId);
}

export function insertMark(db: Database, sessionId: string, mark: Omit<VisitMark, 'id'>): VisitMark {
  const { lastInsertRowid } = sql(
    db,
    `INSERT INTO visit_marks (session_id, seconds, kind, text, operator, created_at)
     VALUES (@sessionId, @seconds, @kind, @text, @operator, @createdAt)`,
  ).run({ ...mark, sessionId, createdAt: Date.now() });
  return { ...mark, id: Number(lastInsertRowid) };
}

export function setMarkText(db: Database, id: number, text: string): void {
  sql(db, 'UPDATE visit_marks SET text = ? WHERE id = ?').run(text, id);
}

export function deleteMark(db: Database, id: number): void {
  sql(db, 'DELETE FROM visit_marks WHERE id = ?').run(id);
}

/** Whose the session is and all else in its row, but not its marks. */
export function copyVisit(db: Database, fromSessionId: string, toSessionId: string): void {
  const row = sql<object>(db, 'SELECT * FROM visits WHERE session_id = ?').get(fromSessionId);
  if (!row) return;
  const columns = Object.keys(row);
  const insert = `INSERT INTO visits (${columns.join()}) VALUES (${columns.map((column) => `@${column}`).join()})`;
  sql(db, insert).run({ ...row, session_id: toSessionId });
}
