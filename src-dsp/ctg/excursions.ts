import { type Span, TRACE_RATE_HZ } from '../model/ctg.ts';
import { bridgeGaps, isKnown, movingMean, secondsOf, spansWhere } from './series.ts';

/** An acceleration or a deceleration, before it is named. */
export interface Excursion extends Span {
  peak: number;
  bpm: number;
  /** How long it took to come near its peak. */
  onsetSeconds: number;
}

/** An excursion lasts while the smoothed trace is this far from the baseline. */
const EDGE_BPM = 2.5;
const MIN_SECONDS = 15;
const MIN_KNOWN_SECONDS = 10;
/** The guidelines ask for 15 bpm, but readers also mark shallow, smooth decelerations, which can be the gravest. */
const MIN_BPM = 12;
/** A longer gap ends an excursion: nothing is known of what the heart did meanwhile. */
const MAX_GAP_SECONDS = 60;
const BROAD_REACH = 5 * TRACE_RATE_HZ;
const CONTEXT_SAMPLES = 300 * TRACE_RATE_HZ;
const SHOULDER_SAMPLES = 30 * TRACE_RATE_HZ;
/** The peak is the middle of the stretch above this share of the height. */
const TOP_SHARE = 0.85;
/** Of the time that a smooth slope takes, the share spent between 15 and 85 % of its height. */
const STEEP_SHARE = 0.52;

/** Each enters a logistic model as its logarithm. */
interface Measures {
  height: number;
  seconds: number;
  secondsOver10: number;
  secondsOver15: number;
  /** The mean distance from the baseline in the ten minutes around, on this side and on the other. */
  sameSide: number;
  otherSide: number;
  /** The furthest swing to the other side just before or after. */
  shoulder: number;
  roughness: number;
}

interface Kind {
  sign: 1 | -1;
  smoothingReach: number;
  bias: number;
  weights: Measures;
  /** So long over 15 bpm, it counts whatever the model says. */
  certainSeconds: number;
}

// Fitted to the consensus marks of the FHRMA data set; docs/ctg.md gives the method and the scores.
const RISE: Kind = {
  sign: 1,
  smoothingReach: 11,
  bias: 2.15,
  weights: {
    height: 0.88,
    seconds: -1.31,
    secondsOver10: 0.87,
    secondsOver15: 0.98,
    sameSide: -0.59,
    otherSide: -1.31,
    shoulder: -0.42,
    roughness: -1.11,
  },
  certainSeconds: Infinity,
};
const FALL: Kind = {
  sign: -1,
  smoothingReach: 6,
  bias: -7.2,
  weights: {
    height: 2.4,
    seconds: 0.28,
    secondsOver10: 0.62,
    secondsOver15: -0.16,
    sameSide: -0.03,
    otherSide: -0.21,
    shoulder: 0.07,
    roughness: -1.31,
  },
  certainSeconds: 30,
};

/** The accelerations, then the decelerations. */
export function findExcursions(fhr: Float32Array, baseline: Float32Array): Excursion[][] {
  const bridged = bridgeGaps(fhr);
  for (const gap of spansWhere(fhr.length, (i) => !isKnown(fhr[i]))) {
    if (secondsOf(gap) > MAX_GAP_SECONDS) bridged.fill(NaN, gap.start * TRACE_RATE_HZ, gap.end * TRACE_RATE_HZ);
  }
  return [RISE, FALL].map((kind) => {
    const distance = bridged.map((bpm, i) => kind.sign * (bpm - baseline[i]));
    const smooth = movingMean(distance, kind.smoothingReach);
    const side = { fhr, distance, smooth, broad: movingMean(distance, BROAD_REACH) };
    return spansWhere(fhr.length, (i) => smooth[i] > EDGE_BPM && isKnown(distance[i]))
      .filter((span) => secondsOf(span) >= MIN_SECONDS && isEvent(kind, measure(side, span)))
      .map((span) => describe(side, span));
  });
}

/** The trace's distance from the baseline towards one side, at three degrees of smoothing. */
type Side = Record<'fhr' | 'distance' | 'smooth' | 'broad', Float32Array>;

function isEvent({ bias, weights, certainSeconds }: Kind, measures: Measures | undefined): boolean {
  if (!measures) return false;
  const names = Object.keys(weights) as (keyof Measures)[];
  const logOdds = names.reduce((sum, name) => sum + weights[name] * Math.log(measures[name]), bias);
  return logOdds > 0 || measures.secondsOver15 > certainSeconds;
}

/** Those that can be 0 start from 1, for their logarithm. Undefined for what is too small or too little seen. */
function measure({ fhr, distance, smooth, broad }: Side, span: Span): Measures | undefined {
  const [first, end] = [span.start * TRACE_RATE_HZ, span.end * TRACE_RATE_HZ];
  let [known, top, height, over10, over15, roughness] = [0, 0, 1, 0, 0, 0];
  for (let i = first; i < end; i++) {
    if (!isKnown(fhr[i])) continue;
    known++;
    top = Math.max(top, distance[i]);
    height = Math.max(height, broad[i]);
    if (distance[i] > 10) over10++;
    if (distance[i] > 15) over15++;
    roughness += Math.abs(smooth[i] - broad[i]);
  }
  if (top < MIN_BPM || known < MIN_KNOWN_SECONDS * TRACE_RATE_HZ) return undefined;

  let [around, sameSide, otherSide, shoulder] = [0, 0, 0, 0];
  for (let i = Math.max(0, first - CONTEXT_SAMPLES); i < Math.min(fhr.length, end + CONTEXT_SAMPLES); i++) {
    if ((i >= first && i < end) || !isKnown(smooth[i])) continue;
    around++;
    sameSide += Math.max(0, smooth[i]);
    otherSide += Math.max(0, -smooth[i]);
    if (i > first - SHOULDER_SAMPLES && i < end + SHOULDER_SAMPLES) shoulder = Math.max(shoulder, -broad[i]);
  }
  return {
    height,
    seconds: secondsOf(span),
    secondsOver10: 1 + over10 / TRACE_RATE_HZ,
    secondsOver15: 1 + over15 / TRACE_RATE_HZ,
    sameSide: 1 + sameSide / (around || 1),
    otherSide: 1 + otherSide / (around || 1),
    shoulder: 1 + shoulder,
    roughness: 1 + roughness / known,
  };
}

function describe({ smooth }: Side, span: Span): Excursion {
  const inside = smooth.subarray(span.start * TRACE_RATE_HZ, span.end * TRACE_RATE_HZ);
  const bpm = inside.reduce((highest, value) => Math.max(highest, value));
  const arrives = inside.findIndex((value) => value >= TOP_SHARE * bpm);
  const leaves = inside.findLastIndex((value) => value >= TOP_SHARE * bpm);
  // Timed from the foot of the slope, since the trace may drift off the baseline well before.
  const foot = inside.subarray(0, arrives).findLastIndex((value) => value <= (1 - TOP_SHARE) * bpm) + 1;
  const peak = span.start + (arrives + leaves) / 2 / TRACE_RATE_HZ;
  return { ...span, peak, bpm, onsetSeconds: (arrives - foot) / TRACE_RATE_HZ / STEEP_SHARE };
}
