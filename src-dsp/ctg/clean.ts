import { TRACE_RATE_HZ } from '../model/ctg.ts';
import { isKnown } from '../trace/series.ts';

/** No sinus rhythm changes by this much from one beat to the next. */
const LEAP_BPM = 25;
/** A piece that leaps away and back is dropped up to this length; one that only leaps away, up to the shorter one. */
const MAX_SPIKE_SAMPLES = 30 * TRACE_RATE_HZ;
const MAX_FLEETING_SAMPLES = 5 * TRACE_RATE_HZ;
/** So many samples that agree with each other are the rate to compare the next piece with. */
const TRUSTED_SAMPLES = 3 * TRACE_RATE_HZ;

/**
 * The trace that is read, as opposed to shown: without the brief leaps that an ectopic beat makes, or a Doppler
 * monitor that halves, doubles or picks up the mother.
 */
export function withoutSpikes(fhr: Float32Array): Float32Array {
  const pieces: { start: number; end: number }[] = [];
  for (let i = 0; i < fhr.length; i++) {
    if (!isKnown(fhr[i])) continue;
    if (Math.abs(fhr[i] - fhr[i - 1]) <= LEAP_BPM) pieces[pieces.length - 1].end++;
    else pieces.push({ start: i, end: i + 1 });
  }
  const clean = fhr.slice();
  let before = NaN;
  pieces.forEach(({ start, end }, p) => {
    const leapIn = fhr[start] - before;
    const leapOut = fhr[end - 1] - fhr[pieces[p + 1]?.start];
    const standsApart = Math.min(Math.abs(leapIn), Math.abs(leapOut)) > LEAP_BPM && leapIn * leapOut > 0;
    const limit = standsApart ? MAX_SPIKE_SAMPLES : Math.abs(leapIn) > LEAP_BPM ? MAX_FLEETING_SAMPLES : 0;
    if (end - start < limit) clean.fill(NaN, start, end);
    else if (isKnown(before) || end - start >= TRUSTED_SAMPLES) before = fhr[end - 1];
  });
  return clean;
}
