// A clinician's changes to a reading, and the signatures under it.
import type { ReadingChange, ReadingEdit } from '../../src-dsp/model/reading-edit.ts';
import type { Signature } from '../../src-dsp/model/signature.ts';
import { type Database, sql } from './database.ts';

interface EditRow extends Pick<ReadingEdit, 'id' | 'operator' | 'at'> {
  change: string;
  withdrawnBy: string;
  withdrawnAt: number | null;
}

/** Oldest first, the withdrawn ones included. */
export function listEdits(db: Database, sessionId: string): ReadingEdit[] {
  return sql<EditRow>(
    db,
    `SELECT id, change, operator, created_at AS at, withdrawn_by AS withdrawnBy, withdrawn_at AS withdrawnAt
     FROM reading_edits WHERE session_id = ? ORDER BY id`,
  )
    .all(sessionId)
    .map(({ change, withdrawnBy, withdrawnAt, ...edit }) => ({
      ...edit,
      change: JSON.parse(change),
      withdrawn: withdrawnAt === null ? null : { operator: withdrawnBy, at: withdrawnAt },
    }));
}

export function insertEdit(db: Database, sessionId: string, change: ReadingChange, operator: string): number {
  const insert = sql(db, 'INSERT INTO reading_edits (session_id, change, operator, created_at) VALUES (?, ?, ?, ?)');
  return Number(insert.run(sessionId, JSON.stringify(change), operator, Date.now()).lastInsertRowid);
}

/** False if the session has no such edit that still stands. */
export function withdrawEdit(db: Database, sessionId: string, id: number, operator: string): boolean {
  const update = sql(
    db,
    'UPDATE reading_edits SET withdrawn_by = ?, withdrawn_at = ? WHERE id = ? AND session_id = ? AND withdrawn_at IS NULL',
  );
  return update.run(operator, Date.now(), id, sessionId).changes > 0;
}

/** Oldest first. */
export function listSignatures(db: Database, sessionId: string): Signature[] {
  return sql<Omit<Signature, 'machine'> & { machine: string }>(
    db,
    `SELECT name, created_at AS at, through_seconds AS throughSeconds, verdict, interpretation, plan, machine
     FROM signatures WHERE session_id = ? ORDER BY id`,
  )
    .all(sessionId)
    .map((row) => ({ ...row, machine: JSON.parse(row.machine) }));
}

export function insertSignature(db: Database, sessionId: string, signature: Signature): void {
  sql(
    db,
    `INSERT INTO signatures (session_id, name, created_at, through_seconds, verdict, interpretation, plan, machine)
     VALUES (@sessionId, @name, @at, @throughSeconds, @verdict, @interpretation, @plan, @machine)`,
  ).run({ ...signature, sessionId, machine: JSON.stringify(signature.machine) });
}
