// The start of a recording that cannot be a session yet, because its sample rate is still being measured.
import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fromCbor, toCbor } from './cbor.ts';
import { type FileLock, tryLock } from './file-lock.ts';
import type { NewSession, SessionStore } from './sessions.ts';

export interface HeldRecording {
  session: NewSession;
  blocks: { firstSamples: number[]; counts: Int32Array[] }[];
}

const FOLDER = 'held';
const UNFINISHED = '.new';

function remove(file: string): void {
  for (const name of [file + UNFINISHED, file]) rmSync(name, { force: true });
}

/** A file that is replaced whole as more comes. Only a crash leaves it behind. */
export class HeldFile {
  readonly #file: string;
  readonly #lock?: FileLock;

  constructor(dataDir: string) {
    const name = randomUUID();
    this.#file = path.join(dataDir, FOLDER, name);
    mkdirSync(path.dirname(this.#file), { recursive: true, mode: 0o700 });
    this.#lock = tryLock(dataDir, name);
  }

  save(recording: HeldRecording): void {
    writeFileSync(this.#file + UNFINISHED, toCbor(recording), { mode: 0o600, flush: true });
    renameSync(this.#file + UNFINISHED, this.#file);
  }

  discard(): void {
    remove(this.#file);
    this.#lock?.retire();
  }
}

function unlessAbsent<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

/** Makes an unfinished recording of each file whose writer has died, for `SessionStore.recover` to close. */
export function adoptHeldRecordings(dataDir: string, sessions: SessionStore): void {
  const folder = path.join(dataDir, FOLDER);
  const names = (unlessAbsent(() => readdirSync(folder)) ?? []).map((name) => path.basename(name, UNFINISHED));
  for (const name of new Set(names.filter((name) => /^[\da-f-]{36}$/.test(name)))) {
    const lock = tryLock(dataDir, name);
    if (!lock) continue;
    try {
      const bytes = unlessAbsent(() => readFileSync(path.join(folder, name)));
      if (bytes) store(sessions, fromCbor<HeldRecording>(bytes));
      remove(path.join(folder, name));
    } finally {
      lock.retire();
    }
  }
}

function store(sessions: SessionStore, { session, blocks }: HeldRecording): void {
  const writer = sessions.create({ ...session, isLive: true });
  try {
    for (const { counts, firstSamples } of blocks) writer.append(counts, firstSamples);
  } finally {
    writer.abandon();
  }
}
