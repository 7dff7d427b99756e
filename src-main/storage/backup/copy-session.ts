// Copies a session between archives by following the schema's own references, so that a new table comes along
// without being listed here. The backup's schema is followed: later formats have only added tables and columns.
import { setImmediate } from 'node:timers/promises';
import { type Database, sql, write } from '../database.ts';

type Row = Record<string, unknown>;

interface Reference {
  column: string;
  parent: string;
}

interface Table {
  name: string;
  columns: string[];
  /** The first leads to the session that owns the row. */
  references: Reference[];
  /** Its `id` is a row number, which the archive gives out anew. */
  isNumbered: boolean;
}

/** Gives the archive's key for a key of the backup. */
type KeyMap = (key: unknown) => unknown;

/** One lists paths on the machine that made the backup; the other is computed again. */
const LEFT_BEHIND = ['recent_files', 'verdicts'];
/** Some 10 ms of samples a transaction, so that a recording's own commits never wait long. */
const ROWS_PER_BATCH = 500;

/** The tables that refer to `sessions`, directly or not, parents first. */
function ownedTables(db: Database): Table[] {
  const owned: Table[] = [];
  const isOwned = ({ parent }: Reference): boolean =>
    parent === 'sessions' || owned.some(({ name }) => name === parent);
  for (const name of sql<string>(db, "SELECT name FROM sqlite_schema WHERE type = 'table' ORDER BY rowid")
    .pluck()
    .all()) {
    const references = sql<Reference>(
      db,
      'SELECT "from" AS column, "table" AS parent FROM pragma_foreign_key_list(?) ORDER BY id DESC',
    ).all(name);
    const owner = references.find(isOwned);
    if (!owner || LEFT_BEHIND.includes(name)) continue;
    const columns = columnsOf(db, name);
    owned.push({
      name,
      columns: columns.filter((column) => column !== 'id'),
      references: [owner, ...references.filter((other) => other !== owner)],
      isNumbered: columns.includes('id'),
    });
  }
  return owned;
}

const columnsOf = (db: Database, table: string): string[] =>
  sql<string>(db, 'SELECT name FROM pragma_table_info(?)').pluck().all(table);

function insertRow(db: Database, table: string, columns: string[], row: Row): number | bigint {
  const text = `INSERT INTO ${table} (${columns.map((column) => `"${column}"`).join()}) VALUES (${columns.map(() => '?').join()})`;
  return sql(db, text).run(columns.map((column) => row[column])).lastInsertRowid;
}

function* batchesOf(backup: Database, { name, references, isNumbered }: Table, owners: unknown[]): Generator<Row[]> {
  const select = `SELECT * FROM ${name} WHERE ${references[0].column} = ?${isNumbered ? ' ORDER BY id' : ''}`;
  let batch: Row[] = [];
  for (const owner of owners) {
    for (const row of sql<Row>(backup, select).iterate(owner)) {
      if (batch.push(row) < ROWS_PER_BATCH) continue;
      yield batch;
      batch = [];
    }
  }
  if (batch.length > 0) yield batch;
}

interface SessionCopy {
  fromId: string;
  toId: string;
  name: string;
  patientOf: KeyMap;
  signal?: AbortSignal;
}

/** The copy stays out of sight, as an import does, until its last row is in. The caller holds its lock. */
export async function copySession(db: Database, backup: Database, copy: SessionCopy): Promise<void> {
  const { fromId, toId, name, patientOf, signal } = copy;
  const session = sql<Row>(backup, 'SELECT * FROM sessions WHERE id = ?').get(fromId) as Row;
  const wasInterrupted = session.state === 'recording' ? 1 : session.was_interrupted;
  insertRow(db, 'sessions', columnsOf(backup, 'sessions'), {
    ...session,
    id: toId,
    name,
    state: 'partial',
    was_interrupted: wasInterrupted,
  });

  const keys = new Map([['sessions', new Map<unknown, unknown>([[fromId, toId]])]]);
  for (const table of ownedTables(backup)) {
    const own = new Map<unknown, unknown>();
    keys.set(table.name, own);
    const copyRow = (row: Row): void => {
      for (const { column, parent } of table.references) {
        // A study has the same id in every archive.
        if (row[column] !== null && parent !== 'studies')
          row[column] = parent === 'patients' ? patientOf(row[column]) : keys.get(parent)?.get(row[column]);
      }
      const id = insertRow(db, table.name, table.columns, row);
      if (table.isNumbered) own.set(row.id, id);
    };
    for (const batch of batchesOf(backup, table, [...(keys.get(table.references[0].parent)?.keys() ?? [])])) {
      signal?.throwIfAborted();
      write(db, () => batch.forEach(copyRow));
      await setImmediate();
    }
  }
  sql(db, "UPDATE sessions SET state = 'complete' WHERE id = ?").run(toId);
}
