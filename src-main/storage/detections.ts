import type { Beat, Detection, LeadState, SecondQuality } from '../../src-dsp/model/detection.ts';
import { byHeart, HEART_IDS, type HeartId } from '../../src-dsp/model/fetus.ts';
import { fromCbor, toCbor } from './cbor.ts';
import { type Database, sql } from './database.ts';

type BeatTuple = [seconds: number, confidence: number, follows: boolean];
type QualityTuple = [second: number, fetal: number, leadStates: LeadState[], microvolts: number[], snr: number[]];
type Tuple = BeatTuple | QualityTuple;
type Column = keyof Detection;

const minuteOf = (seconds: number): number => Math.floor(seconds / 60);

const packBeat = ({ seconds, confidence, follows }: Beat): BeatTuple => [seconds, confidence, follows];
const packQuality = (q: SecondQuality): QualityTuple => [
  q.second,
  q.fetal,
  q.leadStates,
  q.fetalMicrovolts,
  q.fetalSnr,
];

const unpackBeat = ([seconds, confidence, follows]: BeatTuple): Beat => ({ seconds, confidence, follows });
const unpackQuality = ([second, fetal, leadStates, fetalMicrovolts, fetalSnr]: QualityTuple): SecondQuality => ({
  second,
  fetal,
  leadStates,
  fetalMicrovolts,
  fetalSnr,
});

/** A minute's tuples are unpacked before the next are decoded, so that a day's never pile up. */
function readColumn<Row extends Tuple, Value>(
  db: Database,
  analysisId: number,
  column: Column,
  [startSeconds, endSeconds]: [number, number],
  unpack: (tuple: Row) => Value,
): Value[] {
  const minutes = sql<{ tuples: Buffer | null }>(
    db,
    `SELECT ${column} AS tuples FROM detections WHERE analysis_id = ? AND minute BETWEEN ? AND ? ORDER BY minute`,
  ).all(analysisId, minuteOf(startSeconds), minuteOf(endSeconds));
  const values: Value[] = [];
  for (const { tuples } of minutes) {
    for (const tuple of tuples ? fromCbor<Row[]>(tuples) : []) {
      if (tuple[0] >= startSeconds && tuple[0] < endSeconds) values.push(unpack(tuple));
    }
  }
  return values;
}

export function readBeats(
  db: Database,
  analysisId: number,
  heart: HeartId,
  startSeconds: number,
  endSeconds: number,
): Beat[] {
  return readColumn(db, analysisId, heart, [startSeconds, endSeconds], unpackBeat);
}

export function readQuality(
  db: Database,
  analysisId: number,
  startSeconds: number,
  endSeconds: number,
): SecondQuality[] {
  return readColumn(db, analysisId, 'quality', [startSeconds, endSeconds], unpackQuality);
}

/** Adds to what is stored, inside the caller's transaction. */
export function appendDetection(db: Database, analysisId: number, detection: Detection): void {
  const minutes = new Map<number, Record<Column, Tuple[]>>();

  function add(column: Column, tuple: Tuple): void {
    const minute = minuteOf(tuple[0]);
    const stored = (name: Column): Tuple[] =>
      readColumn(db, analysisId, name, [minute * 60, (minute + 1) * 60], (same) => same);
    const row = minutes.get(minute) ?? {
      ...byHeart(stored),
      quality: stored('quality'),
    };
    minutes.set(minute, row);
    row[column].push(tuple);
  }

  for (const heart of HEART_IDS) for (const beat of detection[heart] ?? []) add(heart, packBeat(beat));
  for (const second of detection.quality) add('quality', packQuality(second));

  const store = sql(
    db,
    'INSERT OR REPLACE INTO detections (analysis_id, minute, fetal, fetal2, maternal, quality) VALUES (?, ?, ?, ?, ?, ?)',
  );
  for (const [minute, { fetal, fetal2, maternal, quality }] of minutes) {
    store.run(
      analysisId,
      minute,
      toCbor(fetal),
      fetal2.length ? toCbor(fetal2) : null,
      toCbor(maternal),
      toCbor(quality),
    );
  }
}
