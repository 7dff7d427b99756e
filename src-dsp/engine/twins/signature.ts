// A twin is known by its average complex on every lead: its shape, its direction and its size.
import { clamp } from '../../signal/statistics.ts';
import type { Lead } from '../common/lead.ts';
import { averageBeat } from '../common/template.ts';
import { samplesIn } from '../common/timebase.ts';
import { dot, noiseLevel, readShifted } from '../common/waves.ts';

/** One complex for each lead, in the fetal band, centred on the beat. */
export type Signature = readonly Float32Array[];

export const SIGNATURE_REACH = samplesIn(0.032);
/** Two averages of one complex may be centred on different lobes. */
const SHIFT_REACH = samplesIn(0.028);
/** Shifts are tried in so many steps to a sample. */
const FRACTIONS = 8;
/** Two averages of one complex differ by up to this energy over the noise, plus this share of their own. */
const CHANCE_DISTANCE = 4;
const CHANCE_SHARE = 0.012;
/** A lead needs so many beats to replace its complex. The latest count, some 20 s of them, since a fetus shifts. */
const FEWEST_BEATS = 8;
const MOST_BEATS = 48;

/** The average of the latest beats. A lead that saw too few keeps its `earlier` complex. */
export function signatureOf(bands: readonly Lead[], beats: readonly number[], earlier?: Signature): Signature {
  return bands.map((band, c) => {
    const seen = beats.filter((beat) => band.usable[Math.round(beat)]).slice(-MOST_BEATS);
    return earlier && seen.length < FEWEST_BEATS ? earlier[c] : averageBeat(band, seen, SIGNATURE_REACH);
  });
}

/** Each lead counts by its noise. */
export function leadWeights(bands: readonly Lead[]): number[] {
  return bands.map(({ signal }) => 1 / (noiseLevel(signal) || Infinity) ** 2);
}

export function energyOf(signature: Signature, weights: readonly number[]): number {
  return signature.reduce((sum, complex, c) => sum + weights[c] * dot(complex, complex), 0);
}

/** The inner product of two signatures when the second's centre lies `shift` samples after the first's. */
export function overlapOf(first: Signature, second: Signature, weights: readonly number[], shift: number): number {
  const offset = (first[0].length - second[0].length) / 2 + shift;
  const end = Math.min(second[0].length, first[0].length - offset);
  let sum = 0;
  for (let c = 0; c < first.length; c++)
    for (let i = Math.max(0, -offset); i < end; i++) sum += weights[c] * first[c][i + offset] * second[c][i];
  return sum;
}

function bestOverlap(first: Signature, second: Signature, weights: readonly number[]): number {
  const overlaps = Float32Array.from({ length: 2 * SHIFT_REACH + 1 }, (_, i) =>
    overlapOf(first, second, weights, i - SHIFT_REACH),
  );
  const top = overlaps.indexOf(Math.max(...overlaps));
  const between = new Float32Array(1);
  let best = 0;
  for (let step = -FRACTIONS / 2; step <= FRACTIONS / 2; step++)
    best = Math.max(best, readShifted(overlaps, top + step / FRACTIONS, between)[0]);
  return best;
}

/** The energy of the difference between two signatures, at the shift that suits them best. */
export function distanceOf(first: Signature, second: Signature, weights: readonly number[]): number {
  return energyOf(first, weights) + energyOf(second, weights) - 2 * bestOverlap(first, second, weights);
}

/** 0 where chance could make two signatures differ as they do, and 1 from twice that difference. */
export function distinctnessOf([first, second]: readonly Signature[], weights: readonly number[]): number {
  const chance = CHANCE_DISTANCE + (CHANCE_SHARE * (energyOf(first, weights) + energyOf(second, weights))) / 2;
  return clamp(distanceOf(first, second, weights) / chance - 1, 0, 1);
}

/** The cosine between two signatures, at the shift that suits them best. */
export function cosineOf(first: Signature, second: Signature, weights: readonly number[]): number {
  return bestOverlap(first, second, weights) / Math.sqrt(energyOf(first, weights) * energyOf(second, weights)) || 0;
}
