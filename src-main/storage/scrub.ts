import { type Database, purgeDeleted, write } from './database.ts';
import { removeFormatBackups } from './migration-backup.ts';

/** The tables whose text can say who someone is. */
const IDENTIFYING_TABLES = ['patients', 'sessions', 'visit_marks', 'recent_files', 'annotation_sets', 'signatures'];

/**
 * SQLite zeroes a deleted row, but not the stale copies left in a page's free space when rows moved between pages
 * earlier. Writing the tables afresh zeroes all their pages. VACUUM would too, but would also copy every sample.
 */
export function scrubDeletedText(db: Database): void {
  // Emptying a table must not cascade. The setting cannot change inside a transaction.
  db.pragma('foreign_keys = OFF');
  db.pragma('temp_store = MEMORY');
  try {
    write(db, () => {
      for (const table of IDENTIFYING_TABLES) {
        db.exec(`CREATE TEMP TABLE kept AS SELECT * FROM ${table} ORDER BY rowid;
          DELETE FROM ${table};
          INSERT INTO ${table} SELECT * FROM kept;
          DROP TABLE kept;`);
      }
    });
  } finally {
    db.pragma('temp_store = DEFAULT');
    db.pragma('foreign_keys = ON');
  }
  purgeDeleted(db);
  removeFormatBackups(db);
}
