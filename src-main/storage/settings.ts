import os from 'node:os';
import { z } from 'zod';
import { type Database, sql } from './database.ts';

function accountName(): string {
  try {
    return os.userInfo().username;
  } catch {
    // A container may run under a user id that has no name.
    return 'unknown';
  }
}

/** Remembered choices, as JSON. */
export class Settings {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** Gives `fallback` where nothing is stored, or what is stored no longer fits the schema. */
  get<Value>(key: string, schema: z.ZodType<Value>, fallback: Value): Value {
    const row = sql<{ value: string }>(this.#db, 'SELECT value FROM settings WHERE key = ?').get(key);
    const parsed = row && schema.safeParse(JSON.parse(row.value));
    return parsed?.success ? parsed.data : fallback;
  }

  set(key: string, value: unknown): void {
    sql(this.#db, 'INSERT OR REPLACE INTO settings (key, value) VALUES (?, ?)').run(key, JSON.stringify(value));
  }

  /** For a convenience, such as a window's place, that is not worth an error on a full disk. */
  trySet(key: string, value: unknown): void {
    try {
      this.set(key, value);
    } catch {
      // The old value stands.
    }
  }

  /** Who signs edits: the name given in the settings, or else the computer's account. */
  operator(): string {
    return this.get('operator', z.string(), '') || accountName();
  }

  setOperator(name: string): void {
    this.set('operator', name);
  }
}
