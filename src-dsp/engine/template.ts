import { median } from '../signal/statistics.ts';
import type { Lead } from './condition.ts';
import { addScaled, readShifted } from './waves.ts';

/** The lead around each beat, aligned to a fraction of a sample; undefined where the lead is not usable. */
export function segmentsAround(
  { signal, usable }: Lead,
  beats: readonly number[],
  before: number,
  after: number,
): (Float32Array | undefined)[] {
  const length = before + after + 1;
  const store = new Float32Array(beats.length * length);
  return beats.map((beat, b) =>
    usable[Math.round(beat)]
      ? readShifted(signal, beat - before, store.subarray(b * length, (b + 1) * length))
      : undefined,
  );
}

export function squaredDistance(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - b[i]) ** 2;
  return sum;
}

/** The mean of the segments, with those far from the rest counting less. Zeros where there are none. */
export function robustMean(segments: readonly (Float32Array | undefined)[], length: number): Float32Array {
  const present = segments.filter((segment) => segment !== undefined);
  let weights = present.map(() => 1);
  const template = new Float32Array(length);
  for (let pass = 0; pass < 3 && present.length; pass++) {
    if (pass) {
      const distances = present.map((segment) => squaredDistance(segment, template));
      const usual = 1.5 * median(distances);
      weights = distances.map((distance) => (distance > usual ? (usual / distance) ** 2 : 1));
    }
    const total = weights.reduce((sum, weight) => sum + weight);
    template.fill(0);
    present.forEach((segment, b) => addScaled(template, segment, weights[b] / total));
  }
  return template;
}

export function averageBeat(lead: Lead, beats: readonly number[], reach: number): Float32Array {
  return robustMean(segmentsAround(lead, beats, reach, reach), 2 * reach + 1);
}
