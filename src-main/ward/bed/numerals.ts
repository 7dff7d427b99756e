import { isHeartRate } from '../../../src-dsp/trace/rates.ts';
import type { Beat } from '../../../src-dsp/model/detection.ts';
import { median } from '../../../src-dsp/signal/statistics.ts';

/** A beat at 40 bpm, with the engine's step and the link's delay, is at most this old when the next one comes. */
export const FRESH_SECONDS = 2.5;
/** The median of three ignores one odd interval and still follows a deceleration within two beats. */
const INTERVALS = 3;

/** The rate to show now: null unless the newest beats are unbroken and later than `freshFromSeconds`. */
export function presentRate(beats: readonly Beat[], freshFromSeconds: number): number | null {
  const newest = beats.slice(-INTERVALS - 1);
  if (newest.length <= INTERVALS || newest[INTERVALS].seconds < freshFromSeconds) return null;
  const later = newest.slice(1);
  if (!later.every(({ follows }) => follows)) return null;
  const bpm = 60 / median(later.map(({ seconds }, b) => seconds - newest[b].seconds));
  return isHeartRate(bpm) ? bpm : null;
}
