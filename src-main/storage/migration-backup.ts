// The copy of an archive that is taken before its format changes.
import type Sqlite from 'better-sqlite3';
import { readdirSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { createPrivateFile } from './private-file.ts';

function removeCopies(db: Sqlite.Database, ending: RegExp): void {
  const [folder, name] = [path.dirname(db.name), path.basename(db.name)];
  for (const other of readdirSync(folder)) {
    if (other.startsWith(`${name}.format-`) && ending.test(other)) rmSync(path.join(folder, other), { force: true });
  }
}

/** The backup has its name only once it is whole, and only if no other process migrated the archive meanwhile. */
export function backUpFormat(db: Sqlite.Database, format: number): void {
  const backup = `${db.name}.format-${format}.backup`;
  const partial = `${backup}.${process.pid}.partial`;
  try {
    rmSync(partial, { force: true });
    createPrivateFile(partial);
    db.prepare('VACUUM INTO ?').run(partial);
    if (db.pragma('user_version', { simple: true }) === format) renameSync(partial, backup);
  } finally {
    rmSync(partial, { force: true });
  }
}

/** What a killed migration left. */
export const removePartialBackups = (db: Sqlite.Database): void => removeCopies(db, /\.partial(-journal)?$/);

/** An erased patient must not remain in them. */
export const removeFormatBackups = (db: Sqlite.Database): void =>
  removeCopies(db, /\.backup(\.\d+\.partial(-journal)?)?$/);
