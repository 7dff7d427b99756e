import Sqlite from 'better-sqlite3';
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../src-dsp/model/input-error.ts';
import { backUpFormat, removePartialBackups } from './migration-backup.ts';
import { createPrivateFile } from './private-file.ts';
import { FIRST_SCHEMA, MIGRATIONS } from './schema.ts';

export type Database = Sqlite.Database;

export const DATABASE_FILE = 'pinard.db';
/** "Pnrd", in the file's header, tells an archive from any other SQLite file. */
const APPLICATION_ID = 0x506e7264;
/** How long a write waits for another process's. */
const BUSY_TIMEOUT_MS = 15_000;
const PURGE_RETRY_MS = 1000;
/** The write-ahead log shrinks back to this after a burst, such as an import. */
const WAL_LIMIT_BYTES = 16 * 1024 * 1024;

const OPEN_FAULTS = new Map([
  ['EACCES', 'no permission to write here'],
  ['EPERM', 'no permission to write here'],
  ['EROFS', 'the disk is read-only'],
  ['EEXIST', 'this is a file, not a folder'],
  ['ENOTDIR', 'this is not a folder'],
  ['ENOENT', 'the folder cannot be made'],
  ['SQLITE_FULL', `the disk is full; a new Pinard needs room for a copy of ${DATABASE_FILE}`],
  ['SQLITE_CANTOPEN', `${DATABASE_FILE} cannot be opened`],
  ['SQLITE_READONLY', `no permission to write ${DATABASE_FILE}`],
  ['SQLITE_NOTADB', `${DATABASE_FILE} is not a Pinard archive`],
  [
    'SQLITE_CORRUPT',
    `${DATABASE_FILE} is damaged; move it and its -wal file out of the folder, then run "pinard restore" with a backup`,
  ],
]);

/** Opens the data folder's archive, making it or bringing it to the current format as needed. */
export function openDatabase(dataDir: string, migrations = MIGRATIONS): Database {
  const file = path.join(dataDir, DATABASE_FILE);
  let db: Database | undefined;
  try {
    // Windows refuses to make a drive's root, even where it exists.
    if (path.resolve(dataDir) !== path.resolve(dataDir, '..')) mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    createPrivateFile(file);
    db = new Sqlite(file, { timeout: BUSY_TIMEOUT_MS });
    const format = checkedFormat(db, migrations);
    configure(db);
    if (format <= migrations.length) upgrade(db, format, migrations);
    return db;
  } catch (error) {
    db?.close();
    const fault = OPEN_FAULTS.get((error as NodeJS.ErrnoException).code ?? '');
    throw fault ? new InputError(`${dataDir}: ${fault}.`) : error;
  }
}

/** The file's format, 0 where it is empty. Refuses, without writing, what this version cannot read. */
export function checkedFormat(db: Database, migrations = MIGRATIONS): number {
  const { format, applicationId, objects } = db
    .prepare(
      `SELECT user_version AS format, application_id AS applicationId, (SELECT count(*) FROM sqlite_schema) AS objects
       FROM pragma_user_version, pragma_application_id`,
    )
    .get() as { format: number; applicationId: number; objects: number };
  const newest = migrations.length + 1;
  if (format > newest) {
    throw new InputError(
      `${db.name}: a newer Pinard wrote this archive (format ${format}; this one reads up to ${newest}). Update Pinard.`,
    );
  }
  if (applicationId !== APPLICATION_ID && (objects > 0 || format !== 0)) {
    throw new InputError(`${db.name}: this is not a Pinard archive.`);
  }
  return format;
}

function configure(db: Database): void {
  db.pragma('journal_mode = WAL');
  // Each commit reaches the disk before it returns, so that a power cut costs no more than a crash.
  db.pragma('synchronous = FULL');
  // On macOS a plain sync leaves the data in the drive's cache.
  db.pragma('fullfsync = ON');
  db.pragma(`journal_size_limit = ${WAL_LIMIT_BYTES}`);
  db.pragma('foreign_keys = ON');
  db.pragma('secure_delete = ON');
}

function upgrade(db: Database, format: number, migrations: readonly string[]): void {
  if (format > 0) backUpFormat(db, format);
  write(db, () => {
    // Another process may have got here first.
    for (const sql of [FIRST_SCHEMA, ...migrations].slice(checkedFormat(db, migrations))) db.exec(sql);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${migrations.length + 1}`);
  });
  removePartialBackups(db);
}

/** Runs `work` as one transaction. It takes the write lock first, so that it waits for other processes, not fails. */
export function write<Result>(db: Database, work: () => Result): Result {
  return db.transaction(work).immediate();
}

const statements = new WeakMap<Database, Map<string, Sqlite.Statement>>();

/** A prepared statement, compiled once for each text. */
export function sql<Row = unknown>(db: Database, text: string): Sqlite.Statement<unknown[], Row> {
  const known = statements.get(db) ?? new Map<string, Sqlite.Statement>();
  if (!known.has(text)) statements.set(db, known.set(text, db.prepare(text)));
  return known.get(text) as Sqlite.Statement<unknown[], Row>;
}

/**
 * Deleted rows are overwritten in the file, but linger in the write-ahead log until this empties it. While a reader,
 * such as a backup, needs the log, it tries again later: waiting would stall a recording.
 */
export function purgeDeleted(db: Database): void {
  if (!db.open) return;
  db.pragma('busy_timeout = 0');
  try {
    const isBusy = db.pragma('wal_checkpoint(TRUNCATE)', { simple: true }) === 1;
    if (isBusy) setTimeout(purgeDeleted, PURGE_RETRY_MS, db).unref();
  } finally {
    db.pragma(`busy_timeout = ${BUSY_TIMEOUT_MS}`);
  }
}
