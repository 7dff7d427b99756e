import type { BeatVariability, Episode, Span } from '../model/ctg.ts';
import type { Beat } from '../model/detection.ts';
import { mean } from '../signal/statistics.ts';
import { isHeartRate } from '../trace/rates.ts';
import { isKnown, joinSpans, knownValues, movingQuantile, orNull } from '../trace/series.ts';

/** A period is irregular when it is this far from the median of those around it. */
const IRREGULAR_SHARE = 0.15;
const NEIGHBOURS = 5;
/** An episode is this many irregular periods, each within so many seconds of the last. One ectopic beat makes two. */
const MIN_IRREGULAR_PERIODS = 8;
const MAX_REGULAR_SECONDS = 15;
const MIN_PERIODS = 10;
const HISTOGRAM_BIN_MS = 5;
const MAX_POINCARE_POINTS = 3000;

export interface PeriodReading {
  variability: BeatVariability;
  poincare: Float32Array;
  episodes: Episode[];
  /** Each irregular period, with the one after it. */
  disturbances: Span[];
}

/** What only true beat times can tell: beat-to-beat variability and an irregular rhythm. */
export function readPeriods(beats: readonly Beat[]): PeriodReading {
  const periods = new Float32Array(beats.length).map((_, b) => {
    const { seconds, follows } = beats[b];
    const period = seconds - beats[b - 1]?.seconds;
    return follows && isHeartRate(60 / period) ? 1000 * period : NaN;
  });
  const usual = movingQuantile(periods, NEIGHBOURS, 0.5);
  const isIrregular = (b: number): boolean => Math.abs(periods[b] - usual[b]) > IRREGULAR_SHARE * usual[b];
  const irregular = [...beats.keys()].filter(isIrregular);
  const all = knownValues(periods);
  const isEnough = all.length >= MIN_PERIODS;
  // The period after an early beat is no sinus period either.
  const normal = periods.map((period, b) => (!isEnough || isIrregular(b) || isIrregular(b - 1) ? NaN : period));
  const steps = knownValues(normal.map((period, b) => period - normal[b - 1]));
  const sums = knownValues(normal.map((period, b) => period + normal[b - 1]));
  return {
    variability: {
      sdnnMs: orNull(deviation(knownValues(normal))),
      rmssdMs: orNull(Math.sqrt(mean(steps.map((step) => step * step)))),
      sd1Ms: orNull(deviation(steps) / Math.SQRT2),
      sd2Ms: orNull(deviation(sums) / Math.SQRT2),
      irregularBeatsPercent: isEnough ? (100 * irregular.length) / all.length : null,
      rrHistogram: isEnough ? histogram(all) : null,
    },
    poincare: successivePairs(periods),
    episodes: irregularEpisodes(irregular.map((b) => beats[b])),
    disturbances: irregular.map((b) => ({ start: beats[b - 1].seconds, end: (beats[b + 1] ?? beats[b]).seconds })),
  };
}

function deviation(values: Float32Array): number {
  if (values.length < 2) return NaN;
  const centre = mean(values);
  return Math.sqrt(values.reduce((sum, value) => sum + (value - centre) ** 2, 0) / (values.length - 1));
}

function histogram(periodsMs: Float32Array): BeatVariability['rrHistogram'] {
  const counts: number[] = [];
  for (const period of periodsMs) {
    const bin = Math.floor(period / HISTOGRAM_BIN_MS);
    counts[bin] = (counts[bin] ?? 0) + 1;
  }
  const first = counts.findIndex(Boolean);
  const fromFirst = Array.from(counts.slice(first), (count) => count ?? 0);
  return { firstMs: first * HISTOGRAM_BIN_MS, binMs: HISTOGRAM_BIN_MS, counts: fromFirst };
}

function successivePairs(periods: Float32Array): Float32Array {
  const pairs: number[] = [];
  // An odd stride, so that an alternating rhythm shows both its clouds.
  const stride = Math.ceil(periods.length / MAX_POINCARE_POINTS) | 1;
  for (let b = 1; b < periods.length; b += stride) {
    if (isKnown(periods[b - 1] + periods[b])) pairs.push(periods[b - 1], periods[b]);
  }
  return Float32Array.from(pairs);
}

function irregularEpisodes(irregular: readonly Beat[]): Episode[] {
  const moments = irregular.map(({ seconds }) => ({ start: seconds, end: seconds }));
  let next = 0;
  return joinSpans(moments, MAX_REGULAR_SECONDS).flatMap((span): Episode[] => {
    const first = next;
    while (moments[next]?.start <= span.end) next++;
    return next - first >= MIN_IRREGULAR_PERIODS ? [{ kind: 'irregular-rhythm', ...span }] : [];
  });
}
