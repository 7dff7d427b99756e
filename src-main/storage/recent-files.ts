import { type Database, sql } from './database.ts';

const MAX_RECENT_FILES = 10;

export class RecentFiles {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** Newest first. */
  list(): string[] {
    return sql<{ path: string }>(this.#db, 'SELECT path FROM recent_files ORDER BY rowid DESC')
      .all()
      .map(({ path }) => path);
  }

  add(path: string, sessionId: string): void {
    sql(this.#db, 'INSERT OR REPLACE INTO recent_files (path, session_id) VALUES (?, ?)').run(path, sessionId);
    sql(
      this.#db,
      'DELETE FROM recent_files WHERE rowid NOT IN (SELECT rowid FROM recent_files ORDER BY rowid DESC LIMIT ?)',
    ).run(MAX_RECENT_FILES);
  }

  clear(): void {
    sql(this.#db, 'DELETE FROM recent_files').run();
  }
}
