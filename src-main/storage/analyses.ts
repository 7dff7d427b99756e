import { FETAL_ECG_RATE_HZ } from '../../src-dsp/engine/types.ts';
import { type Channel, MISSING_SAMPLE } from '../../src-dsp/model/channel.ts';
import type { Ctg } from '../../src-dsp/model/ctg.ts';
import type { Beat, Detection, SecondQuality } from '../../src-dsp/model/detection.ts';
import { byHeart, type Fetus, type FetusCount, type HeartId } from '../../src-dsp/model/fetus.ts';
import type { SignalSource } from '../../src-dsp/model/signal-source.ts';
import { fromCbor, toCbor } from './cbor.ts';
import { type Database, sql, write } from './database.ts';
import { appendDetection, readBeats, readQuality } from './detections.ts';
import { type Envelope, readEnvelope } from './pyramid.ts';
import { appendToTrack, deleteTrack, insertTracks, listTracks, trackSource } from './tracks.ts';

/** What a machine result was made with, so that it can be made again. */
interface Provenance {
  method: string;
  version: number;
  parameters: Record<string, unknown>;
  /** The channels that fed the detector, in the order of each second's quality. */
  leads: number[];
  isLive: boolean;
  /** How many it was asked to follow; 1 unless given. */
  fetuses?: FetusCount;
}

export interface StoredAnalysis extends Provenance {
  id: number;
  sessionId: string;
  createdAt: number;
  /** Whose the extracted ECG and the quality are. */
  ecgFetus: Fetus;
  /** How far the beats reach. */
  settledSeconds: number;
  /** False until its CTG is stored, which a live result's is when the recording ends. */
  hasReading: boolean;
  warnings: string[];
}

type AnalysisRow = Omit<StoredAnalysis, 'parameters' | 'leads' | 'isLive' | 'hasReading' | 'warnings'> & {
  parameters: string;
  leads: string;
  isLive: number;
  hasReading: number;
  warnings: string;
};

/** Unlike IS NULL, typeof does not load the reading, which is megabytes for a day. */
const COLUMNS = `id, session_id AS sessionId, method, version, parameters, leads, fetuses, is_live AS isLive,
  ecg_fetus AS ecgFetus, created_at AS createdAt, settled_seconds AS settledSeconds, typeof(reading) != 'null' AS hasReading, warnings`;

/** Steps of 0.02 µV, in which any fetal ECG fits 16 bits. */
const FETAL_ECG: Channel = {
  label: 'Fetal ECG',
  role: 'other',
  rateHz: FETAL_ECG_RATE_HZ,
  gain: 50,
  baseline: 0,
  unit: 'uV',
};

const toAnalysis = (row: AnalysisRow): StoredAnalysis => ({
  ...row,
  parameters: JSON.parse(row.parameters),
  leads: JSON.parse(row.leads),
  isLive: row.isLive === 1,
  hasReading: row.hasReading === 1,
  warnings: JSON.parse(row.warnings),
});

/** Machine results. Beats once stored never change, and analysing again adds a result beside the old. */
export class AnalysisStore {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** Starts a result, which stays out of sight until `show`. */
  begin(sessionId: string): number {
    return write(this.#db, () => {
      const { lastInsertRowid } = sql(
        this.#db,
        `INSERT INTO analyses (session_id, method, version, parameters, leads, is_live, created_at)
         VALUES (?, '', 0, '{}', '[]', 0, ?)`,
      ).run(sessionId, Date.now());
      insertTracks(this.#db, sessionId, [FETAL_ECG], Number(lastInsertRowid));
      return Number(lastInsertRowid);
    });
  }

  /** Makes a result its session's current one. A live result is shown first and appended to afterwards. */
  show(id: number, { method, version, parameters, leads, isLive, fetuses = 1 }: Provenance): void {
    sql(
      this.#db,
      'UPDATE analyses SET method = ?, version = ?, parameters = ?, leads = ?, is_live = ?, fetuses = ?, is_shown = 1 WHERE id = ?',
    ).run(method, version, JSON.stringify(parameters), JSON.stringify(leads), Number(isLive), fetuses, id);
  }

  /** Adds what has become final, in one transaction. An EngineUpdate fits. */
  append(id: number, update: Detection & { settledSeconds: number; fetalEcg?: Float32Array }): void {
    write(this.#db, () => {
      appendDetection(this.#db, id, update);
      if (update.fetalEcg?.length) this.appendFetalEcg(id, update.fetalEcg);
      sql(this.#db, 'UPDATE analyses SET settled_seconds = ? WHERE id = ?').run(update.settledSeconds, id);
    });
  }

  /** Only for a result that is not shown yet. */
  swapTwins(id: number): void {
    sql(this.#db, 'UPDATE detections SET fetal = coalesce(fetal2, ?), fetal2 = fetal WHERE analysis_id = ?').run(
      toCbor([]),
      id,
    );
    sql(this.#db, "UPDATE analyses SET ecg_fetus = 'fetal2' WHERE id = ?").run(id);
  }

  appendFetalEcg(id: number, microvolts: Float32Array): void {
    const counts = new Int32Array(microvolts.length);
    for (let i = 0; i < counts.length; i++) {
      counts[i] = Number.isFinite(microvolts[i]) ? Math.round(microvolts[i] * FETAL_ECG.gain) : MISSING_SAMPLE;
    }
    write(this.#db, () => appendToTrack(this.#db, this.#fetalTracks(id)[0], counts));
  }

  setReading(id: number, ctg: Ctg, warnings: readonly string[] = []): void {
    sql(this.#db, 'UPDATE analyses SET reading = ?, warnings = ? WHERE id = ?').run(
      toCbor(ctg),
      JSON.stringify(warnings),
      id,
    );
  }

  reading(id: number): Ctg | undefined {
    const row = sql<{ reading: Buffer | null }>(this.#db, 'SELECT reading FROM analyses WHERE id = ?').get(id);
    return row?.reading ? fromCbor<Ctg>(row.reading) : undefined;
  }

  /** Newest first. */
  list(sessionId: string): StoredAnalysis[] {
    return sql<AnalysisRow>(
      this.#db,
      `SELECT ${COLUMNS} FROM analyses WHERE session_id = ? AND is_shown ORDER BY id DESC`,
    )
      .all(sessionId)
      .map(toAnalysis);
  }

  current(sessionId: string): StoredAnalysis | undefined {
    return this.list(sessionId).at(0);
  }

  beats(id: number, startSeconds = 0, endSeconds = Infinity): Record<HeartId, Beat[]> {
    return byHeart((heart) => readBeats(this.#db, id, heart, startSeconds, endSeconds));
  }

  quality(id: number, startSeconds = 0, endSeconds = Infinity): SecondQuality[] {
    return readQuality(this.#db, id, startSeconds, endSeconds);
  }

  /** One channel; none for a result that is gone. */
  fetalEcg(id: number): SignalSource {
    return trackSource(this.#db, this.#fetalTracks(id));
  }

  fetalEnvelope(id: number, startSeconds: number, endSeconds: number, pixels: number): Envelope | undefined {
    const [track] = this.#fetalTracks(id);
    return track?.sampleCount ? readEnvelope(this.#db, track, startSeconds, endSeconds, pixels) : undefined;
  }

  async discard(id: number): Promise<void> {
    for (const track of this.#fetalTracks(id)) await deleteTrack(this.#db, track.id);
    sql(this.#db, 'DELETE FROM analyses WHERE id = ?').run(id);
  }

  /** Removes the results that a crash left unfinished. Only for the data folder's one workstation, as it starts. */
  discardUnfinished(): void {
    const unfinished = sql<{ id: number }>(
      this.#db,
      "SELECT id FROM analyses WHERE NOT is_shown AND (SELECT state FROM sessions WHERE id = session_id) = 'complete'",
    ).all();
    for (const { id } of unfinished) sql(this.#db, 'DELETE FROM analyses WHERE id = ?').run(id);
  }

  #fetalTracks(id: number): ReturnType<typeof listTracks> {
    const row = sql<{ session_id: string }>(this.#db, 'SELECT session_id FROM analyses WHERE id = ?').get(id);
    return row ? listTracks(this.#db, row.session_id, id) : [];
  }
}
