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
}

export interface LogLine {
  id: number;
  author: string;
  at: number;
  action: 'edit' | 'undo' | 'redo' | 'status';
  summary: string;
  seconds: number | null;
}

type SetRow = Omit<StoredSet, 'isFinal'> & { isFinal: number };

const SET_COLUMNS =
  'id, session_id AS sessionId, kind, name, origin, author, created_at AS createdAt, is_final AS isFinal';
const LOG_COLUMNS = 'id, author, at, action, summary, seconds';

const toSet = (row: SetRow): StoredSet => ({ ...row, isFinal: row.isFinal === 1 });

export class AnnotationStore {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  create(
    { sessionId, kind, name, origin, author }: Omit<StoredSet, 'id' | 'createdAt' | 'isFinal'>,
    base: Contents,
  ): number {
    const entries = encodeEntries(base);
    return write(this.#db, () => {
      const { lastInsertRowid } = sql(
        this.#db,
        'INSERT INTO annotation_sets (session_id, kind, name, origin, author, created_at) VALUES (?, ?, ?, ?, ?, ?)',
      ).run(sessionId, kind, name, origin, author, Date.now());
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
