import type { Patch } from '../../src-dsp/annotation/contents.ts';
import type { Contents } from '../../src-dsp/model/annotation.ts';
import { decodeEntries, encodeEntries } from './annotation-codec.ts';
import { type Database, purgeDeleted, sql, write } from './database.ts';

export interface StoredSet {
  id: number;
  sessionId: string;
  kind: 'own' | 'imported' | 'lab';
  name: string;
  origin: string;
  author: string;
  createdAt: number;
  isFinal: boolean;
  /** The result at the start of its line of copies, in words that name no one. */
  startedFrom?: string;
  /** Its part in a study. A sealed set has been shown to the other annotators, and stays final. */
  study?: { id: string; role: 'annotator' | 'reference'; isSealed: boolean };
}

export type NewSet = Omit<StoredSet, 'id' | 'createdAt' | 'isFinal' | 'study'> & {
  study?: Omit<NonNullable<StoredSet['study']>, 'isSealed'>;
};

export interface LogLine {
  id: number;
  author: string;
  at: number;
  action: 'edit' | 'undo' | 'redo' | 'status';
  summary: string;
  seconds: number | null;
}

type SetRow = Omit<StoredSet, 'isFinal' | 'startedFrom' | 'study'> & {
  isFinal: number;
  startedFrom: string | null;
  studyId: string | null;
  role: 'annotator' | 'reference';
  isSealed: number;
};

const SET_COLUMNS = `id, session_id AS sessionId, kind, name, origin, author, created_at AS createdAt,
  is_final AS isFinal, started_from AS startedFrom, study_id AS studyId, study_role AS role, is_sealed AS isSealed`;
const LOG_COLUMNS = 'id, author, at, action, summary, seconds';

const toSet = ({ isFinal, startedFrom, studyId, role, isSealed, ...row }: SetRow): StoredSet => ({
  ...row,
  isFinal: isFinal === 1,
  startedFrom: startedFrom ?? undefined,
  study: studyId === null ? undefined : { id: studyId, role, isSealed: isSealed === 1 },
});

export class AnnotationStore {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  create({ sessionId, kind, name, origin, author, startedFrom, study }: NewSet, base: Contents): number {
    const entries = encodeEntries(base);
    return write(this.#db, () => {
      const { lastInsertRowid } = sql(
        this.#db,
        `INSERT INTO annotation_sets (session_id, kind, name, origin, author, created_at, started_from, study_id, study_role)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      ).run(sessionId, kind, name, origin, author, Date.now(), startedFrom, study?.id, study?.role);
      sql(this.#db, 'INSERT INTO annotation_bases VALUES (?, ?)').run(lastInsertRowid, entries);
      return Number(lastInsertRowid);
    });
  }

  /** Newest first. */
  list(sessionId: string): StoredSet[] {
    return sql<SetRow>(this.#db, `SELECT ${SET_COLUMNS} FROM annotation_sets WHERE session_id = ? ORDER BY id DESC`)
      .all(sessionId)
      .map(toSet);
  }

  /** Oldest first, each with the id of its log's last line. */
  ofStudy(studyId: string, sessionId?: string): (StoredSet & { revision: number })[] {
    return sql<SetRow & { revision: number }>(
      this.#db,
      `SELECT ${SET_COLUMNS}, (SELECT coalesce(max(id), 0) FROM annotation_log WHERE set_id = annotation_sets.id) AS revision
       FROM annotation_sets WHERE ${sessionId === undefined ? '' : 'session_id = @sessionId AND +'}study_id = @studyId
       ORDER BY id`,
    )
      .all({ studyId, sessionId })
      .map((row) => ({ ...toSet(row), revision: row.revision }));
  }

  /** Everyone who has a set of their own, in the order of their first. */
  authors(): string[] {
    return sql<string>(
      this.#db,
      "SELECT author FROM annotation_sets WHERE kind = 'own' GROUP BY author ORDER BY min(id)",
    )
      .pluck()
      .all();
  }

  seal(setId: number): void {
    sql(this.#db, 'UPDATE annotation_sets SET is_sealed = 1 WHERE id = ?').run(setId);
  }

  base(setId: number): Partial<Contents> {
    const row = sql<{ entries: Buffer }>(this.#db, 'SELECT entries FROM annotation_bases WHERE set_id = ?').get(setId);
    return row ? decodeEntries(row.entries) : {};
  }

  update({ id, name, isFinal }: StoredSet): void {
    sql(this.#db, 'UPDATE annotation_sets SET name = ?, is_final = ? WHERE id = ?').run(name, Number(isFinal), id);
  }

  remove(setId: number): void {
    sql(this.#db, 'DELETE FROM annotation_sets WHERE id = ?').run(setId);
    purgeDeleted(this.#db);
  }

  /** Returns the line's id. */
  append(setId: number, { author, action, summary, seconds }: Omit<LogLine, 'id' | 'at'>, patch?: Patch): number {
    const [removed, added] = patch ? [encodeEntries(patch.removed), encodeEntries(patch.added)] : [null, null];
    const { lastInsertRowid } = sql(
      this.#db,
      'INSERT INTO annotation_log (set_id, author, at, action, summary, seconds, removed, added) VALUES (?, ?, ?, ?, ?, ?, ?, ?)',
    ).run(setId, author, Date.now(), action, summary, seconds, removed, added);
    return Number(lastInsertRowid);
  }

  /** Newest first. */
  log(setId: number, limit = -1): LogLine[] {
    return sql<LogLine>(
      this.#db,
      `SELECT ${LOG_COLUMNS} FROM annotation_log WHERE set_id = ? ORDER BY id DESC LIMIT ?`,
    ).all(setId, limit);
  }

  patch(lineId: number): Patch {
    const row = sql<{ removed: Buffer; added: Buffer }>(
      this.#db,
      'SELECT removed, added FROM annotation_log WHERE id = ?',
    ).get(lineId);
    if (!row) throw new Error('An edit is missing from its log.');
    return { removed: decodeEntries(row.removed), added: decodeEntries(row.added) };
  }
}
