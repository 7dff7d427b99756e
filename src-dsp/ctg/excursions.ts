import { type Span, TRACE_RATE_HZ } from '../model/ctg.ts';
import { mean, median } from '../signal/statistics.ts';
import { movingMean, windowOf } from '../signal/moving-mean.ts';
import { bridgeGaps, isKnown, knownValues, secondsOf, sliceOf, spansWhere } from '../trace/series.ts';

/** An acceleration or a deceleration, before it is named. */
export interface Excursion extends Span {
  peak: number;
  bpm: number;
  /** How long it took to come near its peak. */
  onsetSeconds: number;
  /** How long it took to come back from there. */
  returnSeconds: number;
}

/** An excursion lasts while the smoothed trace is this far from the baseline. */
const EDGE_BPM = 2.5;
const MIN_SECONDS = 15;
const MIN_KNOWN_SECONDS = 10;
/** The guidelines ask for 15 bpm, but readers also mark shallow, smooth decelerations, which can be the gravest. */
const MIN_BPM = 12;
/** A longer gap ends an excursion: nothing is known of what the heart did meanwhile. */
const MAX_GAP_SECONDS = 60;
/** But a rate that is well down on both sides of a gap up to this long is taken to have stayed down. */
const MAX_LOW_GAP_SECONDS = 180;
const LOW_SIDE_SAMPLES = 10 * TRACE_RATE_HZ;
/** FIGO counts a shallow fall where the trace around it is flat. The ripple is that of a band of about 5 bpm. */
const SHALLOW = { bpm: 10, seconds: 30, maxRippleBpm: 0.5 };
const GUIDELINE_BPM = 15;
const BROAD_REACH = 5 * TRACE_RATE_HZ;
const JITTER_REACH = 1.5 * TRACE_RATE_HZ;
/** Ordinary variability lies between a 2-second mean and a 15-second one. */
const RIPPLE_REACHES = [TRACE_RATE_HZ, 7.5 * TRACE_RATE_HZ];
const USUAL_SECONDS = 40;
/** The peak is the middle of the stretch above this share of the height. */
const TOP_SHARE = 0.85;
/**
 * A slope is timed by how long it spends between two shares of the height, which variability upsets less than the
 * moments of crossing them. A smooth slope spends about `timeShare` of its time there.
 */
const SLOPE = { low: 0.2, high: 0.75, timeShare: 0.38 };

/** What a logistic model judges an excursion by. Sizes enter as logarithms, signed ones through asinh. */
type Measure =
  | 'height'
  | 'length'
  /** The square of how far the length is from the usual. */
  | 'oddLength'
  | 'timeOver10'
  | 'timeOver15'
  /** The trace's beat-to-beat jitter nearby. */
  | 'jitter'
  /** Its variability in the 90 s on either side: a dip that stands out of a flat trace is normal in a variable one. */
  | 'ripple'
  /** The median distance from the baseline, towards the excursion's side, in the minute before and the one after. */
  | 'before'
  | 'after'
  /** The swings to the other side: the furthest close by, and the furthest in the ten minutes around. */
  | 'shoulder'
  | 'furthestOpposite';

interface Kind {
  sign: 1 | -1;
  smoothingReach: number;
  bias: number;
  weights: Partial<Record<Measure, number>>;
  /** So long over 15 bpm, it counts whatever the model says. */
  certainSeconds: number;
}

// Fitted to the consensus marks of the FHRMA data set; docs/ctg.md gives the method and the scores. Experts seldom
// call a rise an acceleration when deep decelerations surround it.
const RISE: Kind = {
  sign: 1,
  smoothingReach: 11,
  bias: 4.47,
  weights: {
    length: -1.18,
    timeOver10: 0.92,
    timeOver15: 1.14,
    jitter: -1.21,
    shoulder: -0.39,
    furthestOpposite: -1.19,
  },
  certainSeconds: Infinity,
};
const FALL: Kind = {
  sign: -1,
  smoothingReach: 6,
  bias: -8.66,
  weights: {
    height: 2.52,
    length: 0.62,
    oddLength: -0.64,
    timeOver10: 0.43,
    ripple: -1.62,
    before: -0.32,
    after: -0.25,
  },
  certainSeconds: 30,
};

/** The accelerations, then the decelerations. */
export function findExcursions(fhr: Float32Array, baseline: Float32Array): Excursion[][] {
  const bridged = bridgeGaps(fhr);
  for (const gap of spansWhere(fhr.length, (i) => !isKnown(fhr[i]))) {
    const [first, end] = [gap.start * TRACE_RATE_HZ, gap.end * TRACE_RATE_HZ];
    if (secondsOf(gap) <= MAX_GAP_SECONDS) continue;
    const isLowFrom = (from: number): boolean =>
      fhr
        .subarray(Math.max(0, from), from + 2 * LOW_SIDE_SAMPLES)
        .filter((bpm, i) => baseline[from + i] - bpm > GUIDELINE_BPM).length >= LOW_SIDE_SAMPLES;
    const staysLow = secondsOf(gap) <= MAX_LOW_GAP_SECONDS && isLowFrom(first - 2 * LOW_SIDE_SAMPLES) && isLowFrom(end);
    if (!staysLow) bridged.fill(NaN, first, end);
  }
  const jitter = movingMean(bridged, windowOf(JITTER_REACH)).map((bpm, i) => Math.abs(bpm - bridged[i]));
  const [fine, coarse] = RIPPLE_REACHES.map((reach) => movingMean(bridged, windowOf(reach)));
  const ripple = fine.map((bpm, i) => Math.abs(bpm - coarse[i]));
  return [RISE, FALL].map((kind) => {
    const distance = bridged.map((bpm, i) => kind.sign * (bpm - baseline[i]));
    const smooth = movingMean(distance, windowOf(kind.smoothingReach));
    const side = { fhr, jitter, ripple, distance, smooth, broad: movingMean(distance, windowOf(BROAD_REACH)) };
    return spansWhere(fhr.length, (i) => smooth[i] > EDGE_BPM && isKnown(distance[i]))
      .filter((span) => secondsOf(span) >= MIN_SECONDS && isEvent(kind, side, span))
      .map((span) => describe(side, span));
  });
}

/** The trace, its jitter and ripple, and its distance from the baseline towards one side at three degrees of smoothing. */
type Side = Record<'fhr' | 'jitter' | 'ripple' | 'distance' | 'smooth' | 'broad', Float32Array>;

const highest = (values: Float32Array): number => values.reduce((top, value) => Math.max(top, value), 0);

function isEvent({ sign, bias, weights, certainSeconds }: Kind, side: Side, span: Span): boolean {
  const { start, end } = span;
  const measured = sliceOf(side.fhr, span);
  const inside = (series: Float32Array): Float32Array => sliceOf(series, span).filter((_, i) => isKnown(measured[i]));
  const distances = inside(side.distance);
  if (highest(distances) < SHALLOW.bpm || distances.length < MIN_KNOWN_SECONDS * TRACE_RATE_HZ) return false;
  const secondsOver = (bpm: number): number => distances.filter((distance) => distance > bpm).length / TRACE_RATE_HZ;
  if (secondsOver(GUIDELINE_BPM) > certainSeconds) return true;

  const flanks = (series: Float32Array, seconds: number): Float32Array[] =>
    [
      { start: start - seconds, end: start },
      { start: end, end: end + seconds },
    ].map((flank) => knownValues(sliceOf(series, flank)));
  const rippleBpm = mean(flanks(side.ripple, 90).flatMap((flank) => [...flank]));
  const isInFlatTrace = sign < 0 && rippleBpm < SHALLOW.maxRippleBpm && secondsOf(span) >= SHALLOW.seconds;
  if (isInFlatTrace && highest(inside(side.smooth)) >= SHALLOW.bpm) return true;
  if (highest(distances) < MIN_BPM) return false;

  const [before, after] = flanks(side.broad, 60).map((flank) => Math.asinh(median(flank) / 3 || 0));
  const measures: Record<Measure, number> = {
    height: Math.log(Math.max(1, highest(inside(side.broad)))),
    length: Math.log(secondsOf(span)),
    oddLength: Math.log(secondsOf(span) / USUAL_SECONDS) ** 2,
    timeOver10: Math.log1p(secondsOver(10)),
    timeOver15: Math.log1p(secondsOver(15)),
    jitter: Math.log(0.2 + mean(knownValues(sliceOf(side.jitter, { start: start - 150, end: end + 150 })))),
    ripple: Math.log(0.3 + (rippleBpm || 0)),
    before,
    after,
    shoulder: Math.log1p(furthestOpposite(flanks(side.broad, 30))),
    furthestOpposite: Math.log1p(furthestOpposite(flanks(side.smooth, 300))),
  };
  return Object.entries(weights).reduce((odds, [name, weight]) => odds + weight * measures[name as Measure], bias) > 0;
}

function furthestOpposite(flanks: readonly Float32Array[]): number {
  let furthest = 0;
  for (const flank of flanks) for (let i = 0; i < flank.length; i++) furthest = Math.max(furthest, -flank[i]);
  return furthest;
}

function describe({ smooth }: Side, span: Span): Excursion {
  const inside = sliceOf(smooth, span);
  const bpm = highest(inside);
  const arrives = inside.findIndex((value) => value >= TOP_SHARE * bpm);
  const leaves = inside.findLastIndex((value) => value >= TOP_SHARE * bpm);
  const middle = (arrives + leaves) / 2;
  // In a wide, flat nadir the furthest sample is only a swing of the variability, so the usual level there is taken.
  const floorBpm = median(inside.filter((value) => value >= SLOPE.high * bpm));
  const secondsOn = (slope: Float32Array): number =>
    slope.filter((value) => value > SLOPE.low * floorBpm && value < SLOPE.high * floorBpm).length /
    TRACE_RATE_HZ /
    SLOPE.timeShare;
  const [onsetSeconds, returnSeconds] = [inside.subarray(0, middle), inside.subarray(middle)].map(secondsOn);
  return { ...span, peak: span.start + middle / TRACE_RATE_HZ, bpm, onsetSeconds, returnSeconds };
}
