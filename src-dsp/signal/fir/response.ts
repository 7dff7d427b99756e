import type { BandEdges, BandFigures, FilterResponse } from '../../model/filter.ts';
import { powerOfTwoAtLeast, squaredMagnitudes } from '../spectrum.ts';

/** A ripple's peak is then missed by less than 0.02 dB. */
const POINTS_PER_TAP = 32;
const MIN_POINTS = 1 << 15;
/** Keeps an exact null finite, for JSON and for plots. */
const FLOOR_DB = -320;
/** A passband with one hump has no ripple to measure from: it is taken to end this far below its top. */
const SINGLE_HUMP_SHARE = 0.99;

export const toDecibels = (gain: number): number => Math.max(FLOOR_DB, 20 * Math.log10(gain));

export interface GainCurve {
  stepHz: number;
  /** From 0 Hz to half the rate. */
  gains: Float64Array;
}

export function gainCurve(taps: Float64Array, rateHz: number): GainCurve {
  const size = powerOfTwoAtLeast(Math.max(MIN_POINTS, POINTS_PER_TAP * taps.length));
  return { stepHz: rateHz / size, gains: squaredMagnitudes(taps, size).map(Math.sqrt) };
}

export function gainAt(taps: Float64Array, frequencyHz: number, rateHz: number): number {
  const omega = (2 * Math.PI * frequencyHz) / rateHz;
  return Math.hypot(
    taps.reduce((sum, tap, n) => sum + tap * Math.cos(omega * n), 0),
    taps.reduce((sum, tap, n) => sum + tap * Math.sin(omega * n), 0),
  );
}

const highest = (gains: Float64Array): number => gains.reduce((a, b) => Math.max(a, b), 0);
const lowest = (gains: Float64Array): number => gains.reduce((a, b) => Math.min(a, b), Infinity);

/** Follows each skirt up to the first crest and down to the first null, then back to where it meets the ripple. */
function achievedEdges({ gains, stepHz }: GainCurve, [, p1, p2]: BandEdges): BandEdges {
  const walk = (from: number, step: 1 | -1, goesOn: (next: number, here: number) => boolean): number => {
    let at = from;
    while (at + step >= 0 && at + step < gains.length && goesOn(gains[at + step], gains[at])) at += step;
    return at;
  };
  const middle = Math.round((p1 + p2) / 2 / stepHz);
  const [lower, upper] = ([-1, 1] as const).map((outwards) => {
    const halfway = walk(middle, outwards, (next) => next > gains[middle] / 2);
    const crest = walk(halfway, outwards > 0 ? -1 : 1, (next, here) => next > here);
    return { crest, trough: walk(halfway, outwards, (next, here) => next < here) };
  });
  const passband = gains.subarray(Math.min(lower.crest, upper.crest), Math.max(lower.crest, upper.crest) + 1);
  const passFloor = passband.length > 1 ? lowest(passband) : SINGLE_HUMP_SHARE * passband[0];
  const stopCeiling = Math.max(highest(gains.subarray(0, lower.trough + 1)), highest(gains.subarray(upper.trough)));
  const stopped = (next: number, here: number): boolean => next <= stopCeiling && next > here;
  return [
    walk(lower.trough, 1, stopped) * stepHz,
    walk(lower.crest, -1, (next) => next >= passFloor) * stepHz,
    walk(upper.crest, 1, (next) => next >= passFloor) * stepHz,
    walk(upper.trough, -1, stopped) * stepHz,
  ];
}

export function measureResponse(
  taps: Float64Array,
  edgesHz: BandEdges,
  rateHz: number,
  curve = gainCurve(taps, rateHz),
): FilterResponse {
  const between = (fromHz: number, toHz: number): Float64Array =>
    curve.gains.subarray(Math.ceil(fromHz / curve.stepHz), Math.floor(toHz / curve.stepHz) + 1);
  const measure = (edges: BandEdges): BandFigures => {
    const [s1, p1, p2, s2] = edges;
    const [atS1, atP1, atP2, atS2] = edges.map((edge) => gainAt(taps, edge, rateHz));
    const leak = Math.max(atS1, atS2, highest(between(0, s1)), highest(between(s2, rateHz / 2)));
    return {
      edgesHz: edges,
      passbandMaxDb: toDecibels(Math.max(atP1, atP2, highest(between(p1, p2)))),
      passbandMinDb: toDecibels(Math.min(atP1, atP2, lowest(between(p1, p2)))),
      stopbandAttenuationDb: -toDecibels(leak),
      transitionHz: Math.max(p1 - s1, s2 - p2),
    };
  };

  const [s1, p1, p2, s2] = edgesHz;
  const [lowerGuard, upperGuard] = [2 * (p1 - s1), 2 * (s2 - p2)];
  const clear: BandEdges = [s1 - lowerGuard, p1 + lowerGuard, p2 - upperGuard, s2 + upperGuard];
  return {
    atDesignEdges: measure(edgesHz),
    clearOfEdges: clear[0] >= 0 && clear[1] <= clear[2] && clear[3] <= rateHz / 2 ? measure(clear) : null,
    atAchievedEdges: measure(achievedEdges(curve, edgesHz)),
    peakGainDb: toDecibels(highest(curve.gains)),
  };
}
