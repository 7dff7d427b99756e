// An iterated weighted median, after Boudet et al. (2019). Departures: stability is judged from slopes instead of band
// envelopes, an unusual rate counts for less, and the constants are fitted anew (see docs/ctg.md).
import { NORMAL_FHR_BPM, TRACE_RATE_HZ, unknownTrace } from '../model/ctg.ts';
import { butterworth, filterZeroPhase } from '../signal/biquad.ts';
import { Binner } from '../trace/binner.ts';
import { movingMean, windowOf } from '../signal/moving-mean.ts';
import { bridgeGaps, isKnown, knownMedian, knownShare, stretch } from '../trace/series.ts';

/** NICHD: with less than two minutes of trace the baseline is indeterminate. The slack is for a two-minute record's ends. */
const MIN_SIGNAL_SECONDS = 115;
/** The baseline is not drawn where the minutes around hold almost no signal. */
const SHOWN_WITHIN = { reach: 120 * TRACE_RATE_HZ, knownShare: 0.05 };

/** The trace is worked on in steps, and the median is found at every fifth, a node. */
const STEP_SECONDS = 3;
const STEPS_PER_MINUTE = 60 / STEP_SECONDS;
const STEPS_PER_NODE = 5;
const REACH_STEPS = 20 * STEPS_PER_MINUTE;
const SMOOTHING_CYCLES_PER_MINUTE = 4;

/** A triangular window is raised to `power`, and a step counts half at `toleranceBpm` from the last pass's baseline. */
const PASSES = [
  { power: 1, toleranceBpm: Infinity },
  { power: 2.2, toleranceBpm: 15.5 },
  { power: 4.9, toleranceBpm: 12 },
  { power: 10.8, toleranceBpm: 8.5 },
  { power: 24, toleranceBpm: 5 },
];
const TOLERANCE_SLOPE_PER_BPM = 0.19;
/** A window is cut off where its weight falls below this, to save time. */
const NEGLIGIBLE_WEIGHT = 0.003;
/** A rate above the baseline is discounted sooner than one below, since accelerations have flat tops. */
const RISE_PENALTY = 1.34;
/** The weight of the last pass's baseline, which keeps it in place where a narrow window holds only a deceleration. */
const INERTIA = 0.03;

/** The log-odds that a step lies on the baseline: `base`, less each weight times its measure. */
const STABILITY = {
  base: 3.24,
  // In bpm per minute: of the slow trend here, of the trend nearby, and of the unsmoothed trace.
  slope: 0.027,
  nearbySlope: 0.1,
  roughness: 0.0083,
  // In bpm.
  belowUsual: 0.06,
  aboveUsual: 0.03,
  belowSurroundings: 0.08,
  aboveSurroundings: 0.05,
};
const USUAL_BPM = { low: 120, high: 140 };
const NEARBY_STEPS = 3;
const SURROUNDING_STEPS = 30;

/** In nodes, four a minute: a fall of 15 bpm within 2.5 minutes, that lasts under 10. */
const FALL = { bpm: 15, entryNodes: 10, edgeNodes: 2, maxNodes: 40 };

const logistic = (x: number): number => 1 / (1 + Math.exp(-x));
const excess = (value: number, limit: number): number => Math.max(0, value - limit);

function lowPass(steps: Float32Array, cyclesPerMinute: number): Float32Array {
  return filterZeroPhase(butterworth('lowpass', 1, cyclesPerMinute, STEPS_PER_MINUTE), steps, 0);
}

export function findBaseline(fhr: Float32Array): Float32Array {
  if (knownShare(fhr) * fhr.length < MIN_SIGNAL_SECONDS * TRACE_RATE_HZ) return unknownTrace(fhr.length);
  const measured = new Binner(TRACE_RATE_HZ, 1 / STEP_SECONDS).push(fhr);
  const steps = bridgeGaps(measured);
  const stability = stabilityOf(steps).map((weight, s) => (isKnown(measured[s]) ? weight : 0));
  const rates = lowPass(steps, SMOOTHING_CYCLES_PER_MINUTE);

  let nodes = weightedMedians(rates, stability, PASSES[0].power);
  for (const { power, toleranceBpm } of PASSES.slice(1)) {
    const last = stretch(nodes.bpm, STEPS_PER_NODE, steps.length);
    const weights = stability.map((weight, s) => {
      // Deep in a long loss there is no last baseline, and its NaN would spread to the signal on either side.
      if (!weight) return 0;
      const distance = Math.max(RISE_PENALTY * (rates[s] - last[s]), last[s] - rates[s]);
      return weight * logistic(TOLERANCE_SLOPE_PER_BPM * (toleranceBpm - distance));
    });
    nodes = weightedMedians(rates, weights, power, nodes);
  }
  const lastNode = Math.floor(measured.findLastIndex(isKnown) / STEPS_PER_NODE);
  const nearby = movingMean(fhr, windowOf(SHOWN_WITHIN.reach), SHOWN_WITHIN.knownShare);
  const baseline = stretch(
    heldThroughFalls(movingMean(nodes.bpm, windowOf(2)), lastNode),
    STEPS_PER_NODE * STEP_SECONDS * TRACE_RATE_HZ,
    fhr.length,
  );
  return baseline.map((bpm, i) => (isKnown(nearby[i]) ? bpm : NaN));
}

/**
 * The median follows a fall that lasts some minutes, but it is a new baseline only after ten. So a trough that is
 * narrower, and is entered steeply, is filled in. One that is still open at `lastNode` counts too.
 */
function heldThroughFalls(nodes: Float32Array, lastNode: number): Float32Array {
  const held = nodes.slice();
  for (let first = FALL.entryNodes; first <= lastNode; first++) {
    const level = held[first - FALL.entryNodes];
    const isReturnToNormal = level > NORMAL_FHR_BPM.high && held[first] >= NORMAL_FHR_BPM.low;
    if (!(level - held[first] > FALL.bpm) || isReturnToNormal) continue;
    const isDown = (n: number): boolean => level - nodes[n] > FALL.bpm / 2;
    let [start, end] = [first, first];
    while (isDown(start - 1)) start--;
    while (end <= lastNode && isDown(end)) end++;
    // A level that was itself held for less than a fall lasts may have been an acceleration.
    const before = knownMedian(held.subarray(Math.max(0, start - FALL.maxNodes / 2), start));
    if (end - start < FALL.maxNodes && level - before < FALL.bpm / 2) {
      const last = end > lastNode ? held.length : end + FALL.edgeNodes;
      held.subarray(first - FALL.entryNodes, last).forEach((bpm, n, part) => (part[n] = Math.max(bpm, level)));
    }
    first = end;
  }
  return held;
}

function slopesOf(steps: Float32Array): Float32Array {
  return steps.map((bpm, s) => (Math.abs((steps[s + 1] ?? bpm) - (steps[s - 1] ?? bpm)) * STEPS_PER_MINUTE) / 2);
}

function stabilityOf(steps: Float32Array): Float32Array {
  const trend = lowPass(steps, 1);
  const slopes = slopesOf(trend);
  const nearbySlopes = movingMean(slopes, windowOf(NEARBY_STEPS));
  const roughness = movingMean(slopesOf(steps), windowOf(NEARBY_STEPS));
  const surroundings = movingMean(steps, windowOf(SURROUNDING_STEPS));
  return trend.map((bpm, s) =>
    logistic(
      STABILITY.base -
        STABILITY.slope * slopes[s] -
        STABILITY.nearbySlope * nearbySlopes[s] -
        STABILITY.roughness * roughness[s] -
        STABILITY.belowUsual * excess(USUAL_BPM.low, bpm) -
        STABILITY.aboveUsual * excess(bpm, USUAL_BPM.high) -
        STABILITY.belowSurroundings * excess(surroundings[s], bpm) -
        STABILITY.aboveSurroundings * excess(bpm, surroundings[s]),
    ),
  );
}

interface Nodes {
  bpm: Float32Array;
  /** The mean weight around each node in the first pass. */
  support: Float32Array;
}

function weightedMedians(rates: Float32Array, weights: Float32Array, power: number, last?: Nodes): Nodes {
  const window = Float32Array.from({ length: REACH_STEPS }, (_, steps) => (1 - steps / REACH_STEPS) ** power);
  const reach = window.findLastIndex((weight) => weight > NEGLIGIBLE_WEIGHT);
  const count = Math.ceil(rates.length / STEPS_PER_NODE);
  const nodes = { bpm: new Float32Array(count), support: new Float32Array(count) };
  const bins = new Uint16Array(rates.map(Math.round));
  const histogram = new Float64Array(bins.reduce((highest, bin) => Math.max(highest, bin)) + 2);
  for (let n = 0; n < count; n++) {
    const centre = n * STEPS_PER_NODE + (STEPS_PER_NODE >> 1);
    const end = Math.min(rates.length, centre + reach + 1);
    histogram.fill(0);
    let total = 0;
    let room = 0;
    for (let s = Math.max(0, centre - reach); s < end; s++) {
      const nearness = window[s < centre ? centre - s : s - centre];
      const weight = nearness * weights[s];
      histogram[bins[s]] += weight;
      total += weight;
      room += nearness;
    }
    nodes.support[n] = last?.support[n] ?? total / room;
    if (last && isKnown(last.bpm[n])) {
      const vote = INERTIA * last.support[n] * room;
      histogram[Math.round(last.bpm[n])] += vote;
      total += vote;
    }
    nodes.bpm[n] = total > 0 ? histogramMedian(histogram, total) : NaN;
  }
  return nodes;
}

function histogramMedian(histogram: Float64Array, total: number): number {
  let bin = 0;
  let below = 0;
  while (below + histogram[bin] < total / 2) below += histogram[bin++];
  return bin - 0.5 + (total / 2 - below) / histogram[bin];
}
