import { scratch32 } from '../../signal/scratch.ts';
import { median } from '../../signal/statistics.ts';
import type { Lead } from './lead.ts';
import { addScaled, readShifted } from './waves.ts';

/** The lead around each beat, aligned to a fraction of a sample; undefined where the lead is not usable. */
export function segmentsAround(
  { signal, usable }: Lead,
  beats: readonly number[],
  before: number,
  after: number,
): (Float32Array | undefined)[] {
  const length = before + after + 1;
  const store = scratch32(beats.length * length);
  const segments: (Float32Array | undefined)[] = [];
  for (let b = 0; b < beats.length; b++) {
    const room = store.subarray(b * length, (b + 1) * length);
    segments.push(usable[Math.round(beats[b])] ? readShifted(signal, beats[b] - before, room) : undefined);
  }
  return segments;
}

function squaredDistance(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - b[i]) ** 2;
  return sum;
}

function weighByLikeness(weights: Float64Array, segments: readonly Float32Array[], template: Float32Array): void {
  for (let b = 0; b < segments.length; b++) weights[b] = squaredDistance(segments[b], template);
  const usual = 1.5 * median(weights);
  for (let b = 0; b < weights.length; b++) weights[b] = weights[b] > usual ? (usual / weights[b]) ** 2 : 1;
}

/** The mean of the segments, with those far from the rest counting less. Zeros where there are none. */
export function robustMean(segments: readonly (Float32Array | undefined)[], length: number): Float32Array {
  const present = segments.filter((segment) => segment !== undefined);
  const template = new Float32Array(length);
  const weights = new Float64Array(present.length).fill(1);
  for (let pass = 0; pass < 3 && present.length; pass++) {
    if (pass) weighByLikeness(weights, present, template);
    let total = 0;
    for (const weight of weights) total += weight;
    template.fill(0);
    for (let b = 0; b < present.length; b++) addScaled(template, present[b], weights[b] / total);
  }
  return template;
}

export function averageBeat(lead: Lead, beats: readonly number[], reach: number): Float32Array {
  return robustMean(segmentsAround(lead, beats, reach, reach), 2 * reach + 1);
}
