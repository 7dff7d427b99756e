import { appendFileSync, renameSync, statSync } from 'node:fs';
import path from 'node:path';
import { errorCode } from './failure.ts';

/** Past this the log starts afresh, keeping one older file. */
const MAX_LOG_BYTES = 1_000_000;
const STACK_FRAME = /^\s+at .*:\d+:\d+\)?$/;

/** The log holds no patient data, so it can be sent with a bug report. */
export class Log {
  readonly #file: string;

  constructor(dataDir: string) {
    this.#file = path.join(dataDir, 'pinard.log');
  }

  /** `what` is the program's own words: never a name, a file name or anything that a user typed. */
  note(what: string): void {
    try {
      if ((statSync(this.#file, { throwIfNoEntry: false })?.size ?? 0) > MAX_LOG_BYTES) {
        renameSync(this.#file, `${this.#file}.old`);
      }
      appendFileSync(this.#file, `${new Date().toISOString()} ${what}\n`, { mode: 0o600 });
    } catch {
      // A full disk must not turn one fault into two.
    }
  }

  /** Keeps the error's kind and where it arose. Its message may quote a name or a path, and is left out. */
  error(during: string, error: unknown): void {
    if (process.env.PINARD_DEBUG) console.error(during, error);
    if (!(error instanceof Error)) return this.note(`${during} failed`);
    const frames = (error.stack ?? '')
      .replace(error.message, '')
      .split('\n')
      .filter((line) => STACK_FRAME.test(line));
    this.note([`${during} failed: ${error.name} ${errorCode(error) ?? ''}`.trim(), ...frames].join('\n'));
  }

  /** Runs a step whose failure must not stop the next. False where it failed. */
  attempt(during: string, step: () => unknown): boolean {
    try {
      step();
      return true;
    } catch (error) {
      this.error(during, error);
      return false;
    }
  }

  /** Logs what nothing else caught, and carries on: a fault elsewhere must not end a recording. */
  catchStrayErrors(): void {
    process.on('uncaughtException', (error) => this.error('uncaught', error));
    process.on('unhandledRejection', (error) => this.error('unhandled', error));
  }
}
