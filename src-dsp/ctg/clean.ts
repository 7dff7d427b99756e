import { TRACE_RATE_HZ } from '../model/ctg.ts';
import { isKnown } from '../trace/series.ts';

/** No sinus rhythm changes by this much from one beat to the next. */
export const LEAP_BPM = 25;
/** A piece that leaps away and back is dropped up to `spike` seconds; one that only leaps away, up to `fleeting`. */
const LIMITS = {
  /** Every period is proven by two beats, so only what an ectopic beat and its pause make is dropped. */
  beats: { spike: 2, fleeting: 2 },
  /** A Doppler monitor halves, doubles and picks up the mother. */
  estimate: { spike: 30, fleeting: 5 },
};
/** So many samples that agree with each other are the rate to compare the next piece with. */
const TRUSTED_SAMPLES = 3 * TRACE_RATE_HZ;

/** The trace that is read, as opposed to shown: without its brief leaps. */
export function withoutSpikes(fhr: Float32Array, origin: keyof typeof LIMITS): Float32Array {
  const { spike, fleeting } = LIMITS[origin];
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
    const limit = standsApart ? spike : Math.abs(leapIn) > LEAP_BPM ? fleeting : 0;
    if (end - start < limit * TRACE_RATE_HZ) clean.fill(NaN, start, end);
    else if (isKnown(before) || end - start >= TRUSTED_SAMPLES) before = fhr[end - 1];
  });
  return clean;
}
