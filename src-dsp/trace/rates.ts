import { TRACE_RATE_HZ, unknownTrace } from '../model/ctg.ts';
import type { Beat } from '../model/detection.ts';
import { sampleIndexAt } from '../model/signal-source.ts';

/** No heart beats outside these rates, and monitors write 0 for signal loss. */
const MIN_BPM = 20;
const MAX_BPM = 400;

export const isHeartRate = (bpm: number): boolean => bpm >= MIN_BPM && bpm <= MAX_BPM;

/**
 * The beat-to-beat rate at 4 Hz, for `length` samples from `firstIndex`. Each sample takes the heart period in
 * which it lies. Nothing is smoothed, and nothing is held across a gap or past the last beat.
 */
export function rateTrace(beats: readonly Beat[], length: number, firstIndex = 0): Float32Array {
  return periodTrace(beats, (beat) => beat.follows, length, firstIndex);
}

/** As `rateTrace`, for beats of any kind: `endsPeriod` says whether the interval before one is a heart period. */
export function periodTrace<Timed extends { seconds: number }>(
  beats: readonly Timed[],
  endsPeriod: (beat: Timed, intervalSeconds: number) => boolean,
  length: number,
  firstIndex: number,
): Float32Array {
  const trace = unknownTrace(length);
  const indexAt = (beat: Timed): number => Math.max(0, sampleIndexAt(TRACE_RATE_HZ, beat.seconds) - firstIndex);
  for (let b = 1; b < beats.length; b++) {
    const interval = beats[b].seconds - beats[b - 1].seconds;
    if (!endsPeriod(beats[b], interval) || !isHeartRate(60 / interval)) continue;
    for (let i = indexAt(beats[b - 1]), end = Math.min(length, indexAt(beats[b])); i < end; i++)
      trace[i] = 60 / interval;
  }
  return trace;
}
