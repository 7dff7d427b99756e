import { randomUUID } from 'node:crypto';
import { InputError } from '../../src-dsp/model/input-error.ts';
import { hasAnnotator, type Study } from '../../src-dsp/model/study.ts';
import { type Database, sql, write } from './database.ts';

type StudyRow = Omit<Study, 'isBlind' | 'includesMother' | 'annotators'> & {
  isBlind: number;
  includesMother: number;
  annotators: string;
};

const COLUMNS = 'id, name, is_blind AS isBlind, includes_mother AS includesMother, annotators, created_at AS createdAt';

const toStudy = (row: StudyRow): Study => ({
  ...row,
  isBlind: row.isBlind === 1,
  includesMother: row.includesMother === 1,
  annotators: JSON.parse(row.annotators),
});

/** Newest first. */
export function listStudies(db: Database): Study[] {
  return sql<StudyRow>(db, `SELECT ${COLUMNS} FROM studies ORDER BY created_at DESC, rowid DESC`).all().map(toStudy);
}

export function findStudy(db: Database, studyId: string): Study | undefined {
  const row = sql<StudyRow>(db, `SELECT ${COLUMNS} FROM studies WHERE id = ?`).get(studyId);
  return row && toStudy(row);
}

export function getStudy(db: Database, studyId: string): Study {
  const study = findStudy(db, studyId);
  if (!study) throw new InputError('That study no longer exists.');
  return study;
}

/** Oldest first. */
export function studiesOfSession(db: Database, sessionId: string): Study[] {
  return sql<StudyRow>(
    db,
    `SELECT ${COLUMNS} FROM study_records JOIN studies ON id = study_id WHERE session_id = ? ORDER BY created_at`,
  )
    .all(sessionId)
    .map(toStudy);
}

export function isAnnotatorOf(db: Database, operator: string, studyId: string): boolean {
  const study = findStudy(db, studyId);
  return study !== undefined && hasAnnotator(study, operator);
}

/** Whether the session is a record of any study that this person annotates. */
export function isInStudyOf(db: Database, operator: string, sessionId: string): boolean {
  return studiesOfSession(db, sessionId).some((study) => hasAnnotator(study, operator));
}

/** Returns its id. */
export function insertStudy(db: Database, study: Omit<Study, 'id' | 'createdAt'>): string {
  const id = randomUUID();
  sql(
    db,
    'INSERT INTO studies (id, name, is_blind, includes_mother, annotators, created_at) VALUES (?, ?, ?, ?, ?, ?)',
  ).run(
    id,
    study.name,
    Number(study.isBlind),
    Number(study.includesMother),
    JSON.stringify(study.annotators),
    Date.now(),
  );
  return id;
}

export function updateStudy(db: Database, { id, name, annotators }: Pick<Study, 'id' | 'name' | 'annotators'>): void {
  sql(db, 'UPDATE studies SET name = ?, annotators = ? WHERE id = ?').run(name, JSON.stringify(annotators), id);
}

/** Its sessions and their sets stay. */
export function deleteStudy(db: Database, studyId: string): void {
  sql(db, 'DELETE FROM studies WHERE id = ?').run(studyId);
}

/** Passes over those that the study has. Returns how many were added. */
export function addRecords(db: Database, studyId: string, sessionIds: readonly string[]): number {
  const insert = sql(db, 'INSERT OR IGNORE INTO study_records (session_id, study_id, number) VALUES (?, ?, ?)');
  return write(db, () => {
    const last = sql<number>(db, 'SELECT max(number) FROM study_records WHERE study_id = ?').pluck().get(studyId) ?? 0;
    return sessionIds.reduce((added, id) => added + insert.run(id, studyId, last + added + 1).changes, 0);
  });
}

/** Its sets stay tied to the study, and count again if the record is put back. */
export function removeRecord(db: Database, studyId: string, sessionId: string): void {
  sql(db, 'DELETE FROM study_records WHERE study_id = ? AND session_id = ?').run(studyId, sessionId);
}

export interface StoredRecord {
  /** The session's. */
  id: string;
  number: number;
  name: string;
  durationSeconds: number;
  /** Of its current machine result. */
  analysisId: number | null;
  figures: string | null;
  figuresBasis: string | null;
}

/** In the study's order, without those in the bin. */
export function listRecords(db: Database, studyId: string, sessionId?: string): StoredRecord[] {
  return sql<StoredRecord>(
    db,
    `SELECT sessions.id, number, name, duration_seconds AS durationSeconds, figures, figures_basis AS figuresBasis,
       (SELECT max(id) FROM analyses WHERE session_id = sessions.id AND is_shown) AS analysisId
     FROM study_records JOIN sessions ON sessions.id = session_id
     WHERE study_id = @studyId ${sessionId === undefined ? '' : 'AND session_id = @sessionId'}
       AND state = 'complete' AND binned_at IS NULL
     ORDER BY number`,
  ).all({ studyId, sessionId });
}

export function saveFigures(db: Database, studyId: string, sessionId: string, figures: string, basis: string): void {
  sql(db, 'UPDATE study_records SET figures = ?, figures_basis = ? WHERE study_id = ? AND session_id = ?').run(
    figures,
    basis,
    studyId,
    sessionId,
  );
}
