// Blind source separation. Each kind whitens the traces, then finds a rotation of the white signals.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { mean } from '../../signal/statistics.ts';
import type { Trace } from '../definition/method.ts';
import { addScaled, indexOfMaximum } from './traces.ts';

/** Two hearts have about six dimensions between them, and JADE's work grows with the fourth power of the count. */
const MAX_COMPONENTS = 8;
/** Directions weaker than this share of the strongest are rounding: a repeated lead, or a component set to zero. */
const RANK_FLOOR = 1e-9;
/** The statistics come from every third sample, which tells as much for signals below 100 Hz. */
const STRIDE = 3;

/** From white signals, one a row, to an orthogonal matrix whose rows unmix them. */
export type Rotation = (white: Float64Array[]) => Matrix;

export interface Component extends Trace {
  /** Its share in each of the traces. The largest is 1, so the samples are microvolts on the trace that shows it best. */
  weights: number[];
}

export function meanProduct(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum / a.length;
}

export function combine(rows: readonly Float64Array[], weights: readonly number[]): Float64Array {
  const sum = new Float64Array(rows[0].length);
  rows.forEach((row, r) => {
    const weight = weights[r];
    for (let i = 0; i < sum.length; i++) sum[i] += weight * row[i];
  });
  return sum;
}

/** Principal components need no further turn. */
export const noRotation: Rotation = (white) => Matrix.eye(white.length);

/** The components, strongest first. */
export function separate(traces: readonly Trace[], rotation: Rotation): Component[] {
  const count = traces[0].samples.length;
  const rows = traces.map(({ samples }) => {
    const level = mean(samples);
    return new Float64Array(Math.floor(count / STRIDE)).map((_, i) => samples[i * STRIDE] - level);
  });
  const covariance = new Matrix(rows.map((a) => rows.map((b) => meanProduct(a, b))));
  const { realEigenvalues: powers, eigenvectorMatrix: axes } = new EigenvalueDecomposition(covariance, {
    assumeSymmetric: true,
  });
  const kept = powers
    .map((power, axis) => ({ size: Math.sqrt(power), direction: axes.getColumn(axis), power }))
    .filter(({ power }) => power > RANK_FLOOR * Math.max(...powers))
    .sort((a, b) => b.power - a.power)
    .slice(0, MAX_COMPONENTS);
  if (!kept.length) return [{ ...traces[0], label: 'Component 1', weights: traces.map(() => 1) }];

  const whitening = kept.map(({ direction, size }) => direction.map((weight) => weight / size));
  const turn = rotation(whitening.map((weights) => combine(rows, weights)));
  const unmixing = turn.mmul(new Matrix(whitening));
  const mixing = turn.mmul(new Matrix(kept.map(({ direction, size }) => direction.map((weight) => weight * size))));

  return mixing
    .to2DArray()
    .map((shares, c) => ({ shares, filter: unmixing.getRow(c) }))
    .sort((a, b) => Math.hypot(...b.shares) - Math.hypot(...a.shares))
    .map(({ shares, filter }, c) => {
      const largest = shares[indexOfMaximum(shares.map(Math.abs), 0, shares.length)];
      const samples = new Float32Array(count);
      traces.forEach((trace, t) => addScaled(samples, trace.samples, largest * filter[t]));
      return { label: `Component ${c + 1}`, samples, weights: shares.map((share) => share / largest) };
    });
}

/** The traces as they would be with only these components in them. */
export function projectBack(components: readonly Component[], traces: readonly Trace[]): Trace[] {
  return traces.map(({ label, samples }, t) => ({
    label,
    samples: components.reduce<Float32Array>(
      (sum, one) => addScaled(sum, one.samples, one.weights[t]),
      new Float32Array(samples.length),
    ),
  }));
}
