import Sqlite from 'better-sqlite3';
import { open } from 'node:fs/promises';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { checkedFormat, type Database, sql } from '../database.ts';
import { createPrivateFile } from '../private-file.ts';

/** A millisecond or two of copying, between which a recording is served. */
const PAGES_PER_STEP = 256;

export function isEmpty(db: Database): boolean {
  return !sql(db, 'SELECT 1 FROM sessions UNION ALL SELECT 1 FROM patients').get();
}

/** Copies the archive as it stands at this instant into a new file, while this process or another goes on writing. */
export async function writeSnapshot(db: Database, file: string, onProgress: (fraction: number) => void): Promise<void> {
  createPrivateFile(file);
  const copy = await open(file, 'r+');
  const reader = new Sqlite(db.name, { readonly: true });
  // SQLite's own flush at the end blocks this thread, so the disk is kept nearly up to date in the background.
  let flushing: Promise<unknown> | undefined;
  try {
    // Without one read transaction around it, the copy would start again at every commit of a recording.
    reader.exec('BEGIN; SELECT count(*) FROM sessions');
    await reader.backup(file, {
      progress({ totalPages, remainingPages }) {
        onProgress(1 - remainingPages / totalPages);
        flushing ??= copy
          .datasync()
          .catch(() => {})
          .finally(() => (flushing = undefined));
        return PAGES_PER_STEP;
      },
    });
  } finally {
    reader.close();
    await flushing;
    await copy.close();
  }
  // Out of WAL mode it is one whole file, which can be read from a disk that cannot be written.
  const finished = new Sqlite(file);
  try {
    finished.pragma('journal_mode = DELETE');
  } finally {
    finished.close();
  }
}

const DAMAGED = 'the backup is damaged or cut short';
const FAULTS = new Map([
  ['SQLITE_NOTADB', 'this is not a Pinard backup'],
  ['SQLITE_CANTOPEN', 'the file cannot be opened'],
  ['SQLITE_CORRUPT', DAMAGED],
]);

/** Lends `work` the backup, read-only and in whatever format it has. Faults in it become InputErrors that leave naming the file to the caller. */
export async function withSnapshot<Result>(
  file: string,
  work: (backup: Database) => Promise<Result> | Result,
): Promise<Result> {
  let backup: Database | undefined;
  try {
    backup = new Sqlite(file, { readonly: true, fileMustExist: true });
    const format = checkedFormat(backup);
    if (format === 0) throw new InputError('this is not a Pinard backup');
    return await work(backup);
  } catch (error) {
    if (error instanceof InputError) error.message = error.message.replace(`${file}: `, '');
    const fault = FAULTS.get((error as NodeJS.ErrnoException).code ?? '');
    throw fault ? new InputError(fault) : error;
  } finally {
    backup?.close();
  }
}
