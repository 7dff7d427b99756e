import Sqlite from 'better-sqlite3';
import { mkdirSync, rmSync } from 'node:fs';
import path from 'node:path';

export interface FileLock {
  release(): void;
  /** Also removes the lock's file. Only for a name that will not be locked again. */
  retire(): void;
}

/**
 * Takes the data folder's lock of that name, or gives undefined where it is held. It is SQLite's lock on an empty
 * file, which the system drops the moment its holder dies: unlike a process id, it cannot go stale.
 */
export function tryLock(dataDir: string, name: string): FileLock | undefined {
  const file = path.join(dataDir, 'locks', name);
  mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
  const db = new Sqlite(file, { timeout: 0 });
  try {
    db.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
  } catch (error) {
    db.close();
    if ((error as NodeJS.ErrnoException).code === 'SQLITE_BUSY') return undefined;
    throw error;
  }
  return {
    release: () => void db.close(),
    retire() {
      db.close();
      rmSync(file, { force: true });
    },
  };
}
