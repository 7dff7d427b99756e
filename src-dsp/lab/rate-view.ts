import { clamp } from '../signal/statistics.ts';
import type { BeatSeries } from '../analysis/beat-series.ts';
import type { Stretch } from '../model/stretch.ts';
import { type RateAgreement, rateAgreement, rateDifferences, smoothedRates } from './evaluation.ts';

/** More points than a plot has pixels show nothing new. The figures still count every second. */
const MAX_POINTS = 2400;
const BIN_BPM = 2;
/** The outermost bins take everything beyond them. */
const BINS_EACH_SIDE = 15;

export interface RateView {
  seconds: Float32Array;
  found: Float32Array;
  reference: Float32Array;
  agreement: RateAgreement | null;
  /** Seconds, by how far the method's rate is from the reference's. */
  histogram: { bpm: number; count: number }[];
}

export function rateView(referenceBeats: BeatSeries, foundBeats: BeatSeries, stretch: Stretch): RateView {
  const [reference, found] = [referenceBeats, foundBeats].map((beats) => smoothedRates(beats, stretch));
  const histogram = Array.from({ length: 2 * BINS_EACH_SIDE + 1 }, (_, bin) => ({
    bpm: (bin - BINS_EACH_SIDE) * BIN_BPM,
    count: 0,
  }));
  for (const difference of rateDifferences(reference, found)) {
    histogram[BINS_EACH_SIDE + clamp(Math.round(difference / BIN_BPM), -BINS_EACH_SIDE, BINS_EACH_SIDE)].count++;
  }
  const stride = Math.ceil(found.length / MAX_POINTS);
  const thin = (values: Float32Array): Float32Array => values.filter((_, second) => second % stride === 0);
  return {
    seconds: thin(found.map((_, second) => stretch.startSeconds + second)),
    found: thin(found),
    reference: thin(reference),
    agreement: rateAgreement(reference, found),
    histogram,
  };
}
