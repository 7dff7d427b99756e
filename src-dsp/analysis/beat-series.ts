import type { Beat } from '../model/detection.ts';

/** Beats as columns, which cross between processes far faster than a day's worth of objects. */
export interface BeatSeries {
  seconds: Float64Array;
  confidence: Float32Array;
  follows: Uint8Array;
}

/** A longer pause between marks is a gap, as in the scoring rule. */
const MAX_PERIOD_SECONDS = 2;

export function packBeats(beats: readonly Beat[], offsetSeconds = 0): BeatSeries {
  return {
    seconds: Float64Array.from(beats, ({ seconds }) => seconds + offsetSeconds),
    confidence: Float32Array.from(beats, ({ confidence }) => confidence),
    follows: Uint8Array.from(beats, ({ follows }) => Number(follows)),
  };
}

export function unpackBeats({ seconds, confidence, follows }: BeatSeries): Beat[] {
  return Array.from(seconds, (at, b) => ({ seconds: at, confidence: confidence[b], follows: follows[b] === 1 }));
}

export function seriesOfTimes(times: ArrayLike<number>): BeatSeries {
  const seconds = Float64Array.from(times);
  const follows = Uint8Array.from(seconds, (at, b) => Number(at - seconds[b - 1] <= MAX_PERIOD_SECONDS));
  return { seconds, confidence: new Float32Array(seconds.length).fill(1), follows };
}

export interface PeriodRange {
  leastRrMs: number;
  greatestRrMs: number;
  leastBpm: number;
  greatestBpm: number;
}

export function periodRange({ seconds, follows }: BeatSeries): PeriodRange | null {
  let least = Infinity;
  let greatest = 0;
  for (let b = 1; b < seconds.length; b++) {
    if (!follows[b]) continue;
    least = Math.min(least, 1000 * (seconds[b] - seconds[b - 1]));
    greatest = Math.max(greatest, 1000 * (seconds[b] - seconds[b - 1]));
  }
  if (!greatest) return null;
  return { leastRrMs: least, greatestRrMs: greatest, leastBpm: 60_000 / greatest, greatestBpm: 60_000 / least };
}
