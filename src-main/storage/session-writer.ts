import type { Track } from './chunks.ts';
import { type Database, sql, write } from './database.ts';
import type { FileLock } from './file-lock.ts';
import { appendToTrack, durationOf, listTracks } from './tracks.ts';

/** The one writer of a new session. Its lock tells other processes that the session is not abandoned. */
export class SessionWriter {
  readonly id: string;
  readonly #db: Database;
  readonly #lock: FileLock;
  #tracks: Track[];

  constructor(db: Database, id: string, lock: FileLock) {
    this.#db = db;
    this.id = id;
    this.#lock = lock;
    this.#tracks = listTracks(db, id);
  }

  /** Samples stored in each channel, gaps included. */
  get sampleCounts(): number[] {
    return this.#tracks.map(({ sampleCount }) => sampleCount);
  }

  /**
   * Commits the next counts of every channel before it returns. `firstSamples` places them later than the end,
   * leaving a gap. If it throws, as on a full disk, nothing has changed and the same call can be made again.
   */
  append(counts: readonly Int32Array[], firstSamples?: readonly number[]): void {
    this.#tracks = write(this.#db, () => {
      const tracks = this.#tracks.map((track, c) => appendToTrack(this.#db, track, counts[c], firstSamples?.[c]));
      sql(this.#db, 'UPDATE sessions SET duration_seconds = ? WHERE id = ?').run(durationOf(tracks), this.id);
      return tracks;
    });
  }

  /** If this throws the session is left to the next recovery. */
  finish(): void {
    try {
      sql(this.#db, "UPDATE sessions SET state = 'complete' WHERE id = ?").run(this.id);
    } finally {
      this.#lock.retire();
    }
  }

  /** Lets go of the session unfinished, to be erased. */
  abandon(): void {
    this.#lock.retire();
  }
}
