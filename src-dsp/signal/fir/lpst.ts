// Linear-phase sharp-transition filters. The wanted amplitude is drawn from straight lines and sinusoids, so its
// inverse transform has a closed form. Edges are in radians per sample.
import type { BandEdges } from '../../model/filter.ts';
import { sinc } from './sinc.ts';

const { PI, sin, cos } = Math;
/** Half of the ripple of 0.01 that the models allow in each band. */
const SWING = 0.005;
const SINE = 0;
const COSINE = PI / 2;

/** Between `from` and `to`: a line from `start` to `end`, plus `swing` · sin(`rate` · (ω − from) + `phase`). */
interface Region {
  from: number;
  to: number;
  start: number;
  end: number;
  swing: number;
  rate: number;
  phase: number;
}

function ramp(from: number, to: number, start: number, end: number): Region {
  return { from, to, start, end, swing: 0, rate: 0, phase: 0 };
}

function ripple(from: number, to: number, level: 0 | 1, rate: number, phase: number): Region {
  return { from, to, start: level, end: level, swing: level ? SWING : -SWING, rate, phase };
}

/**
 * The integral of the region's amplitude times sin(kω + basis). It is taken about the region's middle, where each
 * term is a sinc: the limits at k = 0 and k = ±rate then need no case of their own and lose no digits nearby.
 */
function integrate({ from, to, start, end, swing, rate, phase }: Region, k: number, basis: number): number {
  const half = (to - from) / 2;
  const angle = k * (from + half) + basis;
  const rippleAngle = rate * half + phase;
  const level = (start + end) * sin(angle) * sinc(k * half);
  const slope = k === 0 ? 0 : ((end - start) * cos(angle) * (sinc(k * half) - cos(k * half))) / (k * half);
  const beat = cos(rippleAngle - angle) * sinc((rate - k) * half) - cos(rippleAngle + angle) * sinc((rate + k) * half);
  return half * (level + slope + swing * beat);
}

function inverseTransform(regions: readonly Region[], tapCount: number, basis: number): Float64Array {
  const taps = new Float64Array(tapCount);
  for (let n = 0; n < tapCount / 2; n++) {
    const k = (tapCount - 1) / 2 - n;
    if (k === 0 && basis === SINE) continue;
    taps[n] = regions.reduce((sum, region) => sum + integrate(region, k, basis), 0) / PI;
    taps[tapCount - 1 - n] = basis === SINE ? -taps[n] : taps[n];
  }
  return taps;
}

/** Model I: an antisymmetric high-pass and a symmetric low-pass, of even length, to be run in tandem. */
export function lpstTandem(tapCount: number, [s1, p1, p2, s2]: BandEdges): [Float64Array, Float64Array] {
  const quarter = (from: number, to: number, level: 0 | 1, phase: number): Region =>
    ripple(from, to, level, PI / (2 * (to - from)), phase);
  const highPass = [quarter(0, s1, 0, COSINE), ramp(s1, p1, 0, 1), quarter(p1, PI, 1, SINE)];
  const lowPass = [quarter(0, p2, 1, COSINE), ramp(p2, s2, 1, 0), quarter(s2, PI, 0, SINE)];
  return [inverseTransform(highPass, tapCount, SINE), inverseTransform(lowPass, tapCount, COSINE)];
}

function bandPass(tapCount: number, [s1, p1, p2, s2]: BandEdges, k1: number, k3: number, k5: number): Float64Array {
  const regions = [
    ripple(0, s1, 0, k1, COSINE),
    ramp(s1, p1, 0, 1),
    ripple(p1, p2, 1, k3, SINE),
    ramp(p2, s2, 1, 0),
    ripple(s2, PI, 0, k5, SINE),
  ];
  return inverseTransform(regions, tapCount, SINE);
}

/** Whole periods of ripple added to the lower stopband, the passband and the upper stopband of Model II. */
export type RipplePeriods = [m1: number, m3: number, m5: number];

/** Model II: antisymmetric, of odd length. */
export function lpstComposite(
  tapCount: number,
  edges: BandEdges,
  [m1, m3, m5]: RipplePeriods = [0, 0, 0],
): Float64Array {
  const [s1, p1, p2, s2] = edges;
  const k1 = (2 * PI * m1 + PI / 2) / s1;
  const k3 = ((2 * m3 + 1) * PI) / (p2 - p1);
  const k5 = (2 * PI * m5 + PI / 2) / (PI - s2);
  return bandPass(tapCount, edges, k1, k3, k5);
}

/** Model III: as Model II, with ripples as steep as the ramps that they meet. */
export function lpstSlopeMatched(tapCount: number, edges: BandEdges): Float64Array {
  const [s1, p1, p2, s2] = edges;
  const lower = 1 / (SWING * (p1 - s1));
  return bandPass(tapCount, edges, lower, lower, 1 / (SWING * (s2 - p2)));
}
