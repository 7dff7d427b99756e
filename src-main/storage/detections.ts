import type { Beat, Detection, LeadState, SecondQuality } from '../../src-dsp/model/detection.ts';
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

function readColumn<Row extends Tuple>(
  db: Database,
  analysisId: number,
  column: Column,
  startSeconds: number,
  endSeconds: number,
): Row[] {
  return sql<{ tuples: Buffer }>(
    db,
    `SELECT ${column} AS tuples FROM detections WHERE analysis_id = ? AND minute BETWEEN ? AND ? ORDER BY minute`,
  )
    .all(analysisId, minuteOf(startSeconds), minuteOf(endSeconds))
    .flatMap(({ tuples }) => fromCbor<Row[]>(tuples))
    .filter(([seconds]) => seconds >= startSeconds && seconds < endSeconds);
}

export function readBeats(
  db: Database,
  analysisId: number,
  heart: 'fetal' | 'maternal',
  startSeconds: number,
  endSeconds: number,
): Beat[] {
  return readColumn<BeatTuple>(db, analysisId, heart, startSeconds, endSeconds).map(
    ([seconds, confidence, follows]) => ({ seconds, confidence, follows }),
  );
}

export function readQuality(
  db: Database,
  analysisId: number,
  startSeconds: number,
  endSeconds: number,
): SecondQuality[] {
  return readColumn<QualityTuple>(db, analysisId, 'quality', startSeconds, endSeconds).map(
    ([second, fetal, leadStates, fetalMicrovolts, fetalSnr]) => ({
      second,
      fetal,
      leadStates,
      fetalMicrovolts,
      fetalSnr,
    }),
  );
}

/** Adds to what is stored, inside the caller's transaction. */
export function appendDetection(db: Database, analysisId: number, detection: Detection): void {
  const minutes = new Map<number, Record<Column, Tuple[]>>();

  function add(column: Column, tuple: Tuple): void {
    const minute = minuteOf(tuple[0]);
    const stored = (name: Column): Tuple[] => readColumn(db, analysisId, name, minute * 60, (minute + 1) * 60);
    const row = minutes.get(minute) ?? {
      fetal: stored('fetal'),
      maternal: stored('maternal'),
      quality: stored('quality'),
    };
    minutes.set(minute, row);
    row[column].push(tuple);
  }

  for (const beat of detection.fetal) add('fetal', packBeat(beat));
  for (const beat of detection.maternal) add('maternal', packBeat(beat));
  for (const second of detection.quality) add('quality', packQuality(second));

  const store = sql(
    db,
    'INSERT OR REPLACE INTO detections (analysis_id, minute, fetal, maternal, quality) VALUES (?, ?, ?, ?, ?)',
  );
  for (const [minute, { fetal, maternal, quality }] of minutes) {
    store.run(analysisId, minute, toCbor(fetal), toCbor(maternal), toCbor(quality));
  }
}
