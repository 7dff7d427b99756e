import { AsyncLocalStorage } from 'node:async_hooks';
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
  readonly #signedIn = new AsyncLocalStorage<string>();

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

  /** Who signs edits: whoever is signed in, or the name given in the settings, or else the computer's account. */
  operator(): string {
    return this.signedInName ?? (this.get('operator', z.string(), '') || accountName());
  }

  /** Undefined where accounts are not in use. */
  get signedInName(): string | undefined {
    return this.#signedIn.getStore();
  }

  /** Makes this the operator for `work` and all that it awaits. */
  actAs<Result>(name: string, work: () => Result): Result {
    return this.#signedIn.run(name, work);
  }

  setOperator(name: string): void {
    this.set('operator', name);
  }
}
