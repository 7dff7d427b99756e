import { randomInt } from 'node:crypto';
import type { Channel, ChannelRole } from '../../src-dsp/model/channel.ts';
import { InputError } from '../../src-dsp/model/input-error.ts';
import type { MarkSet } from '../../src-dsp/model/mark.ts';
import type { SignalSource } from '../../src-dsp/model/signal-source.ts';
import { fromCbor, toCbor } from './cbor.ts';
import { type Database, purgeDeleted, sql, write } from './database.ts';
import { tryLock } from './file-lock.ts';
import { type Envelope, readEnvelope } from './pyramid.ts';
import { SessionWriter } from './session-writer.ts';
import { deleteTrack, insertTracks, listTracks, trackSource } from './tracks.ts';

/** Clock times are milliseconds since 1970. */
export interface SessionSummary {
  id: string;
  name: string;
  origin: 'file' | 'simulation' | 'device';
  state: 'recording' | 'complete';
  createdAt: number;
  /** When the first sample was taken, where that is known. */
  startedAt: number | null;
  durationSeconds: number;
  /** The recording ended with a crash or a power cut, and was recovered. */
  wasInterrupted: boolean;
  binnedAt: number | null;
}

export interface Session extends SessionSummary {
  channels: Channel[];
  sampleCounts: number[];
  comments: string[];
  warnings: string[];
  /** The device ran so far from its stated rate that no heart rate may be shown. */
  isMistimed: boolean;
}

export interface NewSession {
  name: string;
  origin: SessionSummary['origin'];
  /** A live session is listed, and kept, from its first sample. Any other exists only once it is finished. */
  isLive?: boolean;
  channels: readonly Channel[];
  startedAt?: number;
  comments?: readonly string[];
  warnings?: readonly string[];
  markSets?: readonly MarkSet[];
}

type SummaryRow = Omit<SessionSummary, 'wasInterrupted'> & { wasInterrupted: number };

const SUMMARY_COLUMNS = `id, name, origin, state, created_at AS createdAt, started_at AS startedAt,
  duration_seconds AS durationSeconds, was_interrupted AS wasInterrupted, binned_at AS binnedAt`;

const toSummary = (row: SummaryRow): SessionSummary => ({ ...row, wasInterrupted: row.wasInterrupted === 1 });

/** Easy to read out and to type: no vowels, and nothing that looks like another character. */
const ID_CHARACTERS = '23456789bcdfghjkmnpqrstvwxz';
const ID_LENGTH = 8;

const newId = (): string =>
  Array.from({ length: ID_LENGTH }, () => ID_CHARACTERS[randomInt(ID_CHARACTERS.length)]).join('');

const noSuchSession = (id: string): InputError => new InputError(`There is no session ${id}.`);

export class SessionStore {
  readonly #db: Database;
  readonly #dataDir: string;

  constructor(db: Database, dataDir: string) {
    this.#db = db;
    this.#dataDir = dataDir;
  }

  create({
    name,
    origin,
    isLive = origin === 'device',
    channels,
    startedAt,
    comments = [],
    warnings = [],
    markSets = [],
  }: NewSession): SessionWriter {
    const id = newId();
    const lock = tryLock(this.#dataDir, id);
    if (!lock) throw new Error('A new session is already locked.');
    const state = isLive ? 'recording' : 'partial';
    try {
      write(this.#db, () => {
        sql(
          this.#db,
          `INSERT INTO sessions (id, name, origin, state, created_at, started_at, comments, warnings)
           VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
        ).run(
          id,
          name,
          origin,
          state,
          Date.now(),
          startedAt === undefined ? null : Math.round(startedAt),
          JSON.stringify(comments),
          JSON.stringify(warnings),
        );
        insertTracks(this.#db, id, channels);
        const insertMarks = sql(
          this.#db,
          'INSERT INTO imported_marks (session_id, position, annotator, heart, mark_count, mark_set) VALUES (?, ?, ?, ?, ?, ?)',
        );
        markSets.forEach((markSet, position) =>
          insertMarks.run(
            id,
            position,
            markSet.annotator,
            markSet.heart ?? null,
            markSet.marks.length,
            toCbor(markSet),
          ),
        );
      });
    } catch (error) {
      lock.retire();
      throw error;
    }
    return new SessionWriter(this.#db, id, lock);
  }

  /** Newest first, without those in the bin. */
  list(limit = -1): SessionSummary[] {
    return sql<SummaryRow>(
      this.#db,
      `SELECT ${SUMMARY_COLUMNS} FROM sessions WHERE state != 'partial' AND binned_at IS NULL
       ORDER BY created_at DESC, rowid DESC LIMIT ?`,
    )
      .all(limit)
      .map(toSummary);
  }

  /** The finished sessions of this length, outside the bin. One that people have worked on comes first, then the oldest. */
  idsOfDuration(durationSeconds: number): string[] {
    return sql<string>(
      this.#db,
      `SELECT id FROM sessions WHERE state = 'complete' AND binned_at IS NULL AND abs(duration_seconds - ?) < 0.001
       ORDER BY EXISTS (SELECT 1 FROM annotation_sets WHERE session_id = sessions.id) DESC, created_at`,
    )
      .pluck()
      .all(durationSeconds);
  }

  get(id: string): Session {
    const row = sql<SummaryRow & { comments: string; warnings: string; isMistimed: number }>(
      this.#db,
      `SELECT ${SUMMARY_COLUMNS}, comments, warnings, is_mistimed AS isMistimed FROM sessions
       WHERE id = ? AND state != 'partial'`,
    ).get(id);
    if (!row) throw noSuchSession(id);
    const tracks = listTracks(this.#db, id);
    return {
      ...toSummary(row),
      channels: tracks.map(({ channel }) => channel),
      sampleCounts: tracks.map(({ sampleCount }) => sampleCount),
      comments: JSON.parse(row.comments),
      warnings: JSON.parse(row.warnings),
      isMistimed: row.isMistimed === 1,
    };
  }

  /** The samples stored so far. A recording's later ones need a new source. */
  source(id: string): SignalSource {
    const tracks = listTracks(this.#db, id);
    if (tracks.length === 0) throw noSuchSession(id);
    return trackSource(this.#db, tracks);
  }

  /** The annotations that came with the recording. They never change. */
  markSets(id: string): MarkSet[] {
    return sql<{ mark_set: Buffer }>(
      this.#db,
      'SELECT mark_set FROM imported_marks WHERE session_id = ? ORDER BY position',
    )
      .all(id)
      .map((row) => fromCbor<MarkSet>(row.mark_set));
  }

  /** What `markSets` holds, in its order, without the cost of reading the marks. */
  markSetHeads(id: string): (Omit<MarkSet, 'marks'> & { markCount: number })[] {
    return sql<{ annotator: string; heart: MarkSet['heart'] | null; markCount: number }>(
      this.#db,
      'SELECT annotator, heart, mark_count AS markCount FROM imported_marks WHERE session_id = ? ORDER BY position',
    )
      .all(id)
      .map((row) => ({ ...row, heart: row.heart ?? undefined }));
  }

  envelopes(id: string, startSeconds: number, endSeconds: number, pixels: number, channels?: number[]): Envelope[] {
    const tracks = listTracks(this.#db, id);
    if (tracks.length === 0) throw noSuchSession(id);
    return (channels ?? [...tracks.keys()]).map((c) => {
      if (!tracks[c]) throw new InputError(`Session ${id} has no channel ${c + 1}.`);
      return readEnvelope(this.#db, tracks[c], startSeconds, endSeconds, pixels);
    });
  }

  rename(id: string, name: string): void {
    this.#update(id, 'name = ?', name);
  }

  setBinned(id: string, isBinned: boolean): void {
    this.#update(id, 'binned_at = ?', isBinned ? Date.now() : null);
  }

  setMistimed(id: string, isMistimed: boolean): void {
    this.#update(id, 'is_mistimed = ?', Number(isMistimed));
  }

  addWarning(id: string, warning: string): void {
    this.#update(id, "warnings = json_insert(warnings, '$[#]', ?)", warning);
  }

  setRoles(id: string, roles: readonly ChannelRole[]): void {
    const { channels } = this.get(id);
    if (roles.length !== channels.length) {
      throw new InputError(`This session has ${channels.length} channels, not ${roles.length}.`);
    }
    const update = sql(
      this.#db,
      'UPDATE tracks SET role = ? WHERE session_id = ? AND analysis_id IS NULL AND position = ?',
    );
    write(this.#db, () => roles.forEach((role, position) => update.run(role, id, position)));
  }

  /** Removes a session and all that refers to it from the disk, for good. If cut short, recovery finishes it. */
  async erase(id: string): Promise<void> {
    this.#requireKnown(id);
    const lock = tryLock(this.#dataDir, id);
    if (!lock) throw new InputError('This session is still being recorded. Stop the recording first.');
    try {
      this.#update(id, "state = 'partial'");
      const tracks = sql<{ id: number }>(this.#db, 'SELECT id FROM tracks WHERE session_id = ?').all(id);
      for (const track of tracks) await deleteTrack(this.#db, track.id);
      sql(this.#db, 'DELETE FROM sessions WHERE id = ?').run(id);
      purgeDeleted(this.#db);
    } finally {
      lock.retire();
    }
  }

  /** Closes the recordings, and removes the half-made sessions, whose writer has died. Returns the recordings' ids. */
  recover(): string[] {
    const unfinished = sql<{ id: string }>(this.#db, "SELECT id FROM sessions WHERE state != 'complete'").all();
    const close = sql(
      this.#db,
      "UPDATE sessions SET state = 'complete', was_interrupted = 1 WHERE id = ? AND state = 'recording'",
    );
    const remove = sql(this.#db, "DELETE FROM sessions WHERE id = ? AND state = 'partial'");
    const recovered: string[] = [];
    for (const { id } of unfinished) {
      const lock = tryLock(this.#dataDir, id);
      if (!lock) continue;
      try {
        if (close.run(id).changes > 0) recovered.push(id);
        else remove.run(id);
      } finally {
        lock.retire();
      }
    }
    return recovered;
  }

  #requireKnown(id: string): void {
    if (!sql(this.#db, 'SELECT 1 FROM sessions WHERE id = ?').get(id)) throw noSuchSession(id);
  }

  #update(id: string, assignment: string, ...values: unknown[]): void {
    const { changes } = sql(this.#db, `UPDATE sessions SET ${assignment} WHERE id = ?`).run(...values, id);
    if (changes === 0) throw noSuchSession(id);
  }
}
