// A twin is known by its average complex on every lead: its shape, its direction and, a little, its size.
import type { Lead } from '../common/lead.ts';
import { samplesIn } from '../common/timebase.ts';
import { dot, noiseLevel, peakOffset } from '../common/waves.ts';

/** One complex for each lead, in the fetal band, centred on the beat. */
export type Signature = readonly Float32Array[];

/** A beat may be marked on another lobe than the signature is centred on. */
const SHIFT_REACH = samplesIn(0.028);
/** A wrong size counts for this much against a wrong shape: breathing and electrode contact change the size. */
const SIZE_WEIGHT = 0.3;

/** How one beat compares with one signature. */
export interface Resemblance {
  /** Where the signature fits it best. */
  position: number;
  /** The energy, over the noise, that the signature explains. */
  score: number;
  /** The beat's size along the signature, which is 1 for the signature itself. */
  size: number;
}

/** Each lead counts by its noise. */
export function leadWeights(bands: readonly Lead[]): number[] {
  return bands.map(({ signal }) => 1 / (noiseLevel(signal) || Infinity) ** 2);
}

const products = new Float64Array(2 * SHIFT_REACH + 1);

function resemblanceIn(
  signals: readonly Float32Array[],
  weights: readonly number[],
  at: number,
  signature: Signature,
): Resemblance {
  let energy = 0;
  products.fill(0);
  signature.forEach((complex, c) => {
    const first = at - (complex.length >> 1) - SHIFT_REACH;
    if (!weights[c] || first < 0 || first + products.length + complex.length > signals[c].length) return;
    energy += weights[c] * dot(complex, complex);
    for (let s = 0; s < products.length; s++) products[s] += weights[c] * dot(complex, signals[c], first + s);
  });
  if (!energy) return { position: at, score: 0, size: 0 };
  let top = 1;
  for (let s = 2; s < products.length - 1; s++) if (products[s] > products[top]) top = s;
  const offset = peakOffset(products[top - 1], products[top], products[top + 1]);
  const size = (products[top] - ((products[top - 1] - products[top + 1]) * offset) / 4) / energy;
  const score = energy * ((size + SIZE_WEIGHT) ** 2 / (1 + SIZE_WEIGHT) - SIZE_WEIGHT);
  return { position: at + top - SHIFT_REACH + offset, score, size };
}

export function resemblanceAt(
  bands: readonly Lead[],
  weights: readonly number[],
  position: number,
  signature: Signature,
): Resemblance {
  const at = Math.round(position);
  return resemblanceIn(
    bands.map((band) => band.signal),
    weights.map((weight, c) => weight * bands[c].usable[at]),
    at,
    signature,
  );
}

export function energyOf(signature: Signature, weights: readonly number[]): number {
  return signature.reduce((sum, complex, c) => sum + weights[c] * dot(complex, complex), 0);
}

/** How a beat that is exactly `own` compares with `other`. */
function resemblanceOf(own: Signature, other: Signature, weights: readonly number[]): Resemblance {
  const margin = SHIFT_REACH + 1;
  const padded = own.map((complex) => {
    const signal = new Float32Array(complex.length + 2 * margin);
    signal.set(complex, margin);
    return signal;
  });
  return resemblanceIn(padded, weights, padded[0].length >> 1, other);
}

/** By how much a beat's own signature outscores the other, on average over the two. */
export function contrastOf(first: Signature, second: Signature, weights: readonly number[]): number {
  const lead = (own: Signature, other: Signature): number =>
    energyOf(own, weights) - resemblanceOf(own, other, weights).score;
  return (lead(first, second) + lead(second, first)) / 2;
}

/** The cosine between two signatures, at the shift that suits them best. */
export function cosineOf(first: Signature, second: Signature, weights: readonly number[]): number {
  const { size } = resemblanceOf(first, second, weights);
  return size * Math.sqrt(energyOf(second, weights) / energyOf(first, weights)) || 0;
}
