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
  const trace = unknownTrace(length);
  const indexAt = (beat: Beat): number => Math.max(0, sampleIndexAt(TRACE_RATE_HZ, beat.seconds) - firstIndex);
  for (let b = 1; b < beats.length; b++) {
    const bpm = 60 / (beats[b].seconds - beats[b - 1].seconds);
    if (beats[b].follows && isHeartRate(bpm)) trace.fill(bpm, indexAt(beats[b - 1]), indexAt(beats[b]));
  }
  return trace;
}
