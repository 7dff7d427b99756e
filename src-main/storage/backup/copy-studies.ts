// A restored session brings its places in studies along. These bring the rest.
import { type Database, sql, write } from '../database.ts';
import { addRecords, findStudy } from '../studies.ts';

const hasStudies = (backup: Database): boolean =>
  sql(backup, "SELECT 1 FROM sqlite_schema WHERE name = 'studies'").get() !== undefined;

export function absentStudies(db: Database, backup: Database): unknown[] {
  const rows = hasStudies(backup) ? sql<{ id: string }>(backup, 'SELECT * FROM studies').all() : [];
  return rows.filter(({ id }) => !findStudy(db, id));
}

/** Call it before any session is copied. Returns how many were added. */
export function copyStudies(db: Database, backup: Database): number {
  const insert = sql(
    db,
    `INSERT INTO studies (id, name, is_blind, includes_mother, annotators, created_at)
     VALUES (@id, @name, @is_blind, @includes_mother, @annotators, @created_at)`,
  );
  return write(db, () => absentStudies(db, backup).map((row) => insert.run(row)).length);
}

/** Puts the sessions and sets that the archive already had into their studies. Call it after the sessions. */
export function copyStudyRecords(db: Database, backup: Database): void {
  if (!hasStudies(backup)) return;
  const records = sql(backup, 'SELECT session_id, study_id, number FROM study_records').all();
  const sets = sql(backup, 'SELECT session_id, created_at, study_id FROM annotation_sets WHERE study_id NOTNULL').all();
  const insert = sql(
    db,
    `INSERT OR IGNORE INTO study_records (session_id, study_id, number)
     SELECT id, @study_id, @number FROM sessions WHERE id = @session_id`,
  );
  const tie = sql(
    db,
    `UPDATE annotation_sets SET study_id = @study_id
     WHERE session_id = @session_id AND created_at = @created_at AND study_role NOTNULL AND study_id IS NULL`,
  );
  write(db, () => {
    for (const record of records) insert.run(record);
    for (const set of sets) tie.run(set);
    // A record that came back as a copy, or whose number has been given out again, goes to the end.
    const renumbered = sql<{ study_id: string; session_id: string }>(
      db,
      `DELETE FROM study_records WHERE rowid NOT IN (SELECT min(rowid) FROM study_records GROUP BY study_id, number)
       RETURNING study_id, session_id`,
    ).all();
    for (const { study_id, session_id } of renumbered) addRecords(db, study_id, [session_id]);
  });
}
