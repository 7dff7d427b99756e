import { factorCholesky, solveCholesky } from '../../signal/cholesky.ts';
import type { Lead } from '../common/lead.ts';
import type { SampleRange } from '../common/timebase.ts';
import { addScaled, dot, inner, noiseLevel } from '../common/waves.ts';
import type { Fetus } from '../maternal/cancel.ts';

/** Every this-many-th sample is enough for the leads' covariance. */
const STRIDE = 5;

function probeOf({ signal }: Lead): Float32Array {
  const probe = new Float32Array(Math.floor(signal.length / STRIDE));
  for (let i = 0; i < probe.length; i++) probe[i] = signal[STRIDE * i];
  return probe;
}

/**
 * Weights that mix the mother-cancelled leads into the cleanest fetal ECG, upright and as tall as on the best
 * lead. With no fetus they pick the quietest lead.
 */
export function fetalEcgWeights(residuals: readonly Lead[], fetus: Fetus | undefined): Float64Array {
  const count = residuals.length;
  const noises = residuals.map(({ signal }) => noiseLevel(signal));
  if (!fetus) {
    const quietest = noises.indexOf(Math.min(...noises.filter((noise) => noise > 0)));
    return Float64Array.from(noises, (_, c) => Number(c === quietest));
  }
  const probes = residuals.map(probeOf);
  const factor = new Float64Array(count * count);
  for (let p = 0; p < count; p++) {
    for (let q = 0; q < p; q++) factor[p * count + q] = dot(probes[p], probes[q]);
    factor[p * (count + 1)] = 1.05 * dot(probes[p], probes[p]) || 1;
  }
  factorCholesky(factor, count);

  let best: { weights: Float64Array; gain: number; height: number } = {
    weights: new Float64Array(count),
    gain: 0,
    height: 0,
  };
  fetus.templates[0].forEach((_, lag) => {
    const direction = Float64Array.from(noises, (_, c) => fetus.templates[c][lag]);
    const weights = solveCholesky(factor, direction);
    const gain = inner(weights, direction);
    if (gain > best.gain) best = { weights, gain, height: Math.max(...direction.map(Math.abs)) };
  });
  return best.weights.map((weight) => (weight * best.height) / (best.gain || 1));
}

export function mixLeads(leads: readonly Lead[], weights: Float64Array, { start, end }: SampleRange): Float32Array {
  const mixture = new Float32Array(end - start);
  leads.forEach(({ signal }, c) => addScaled(mixture, signal.subarray(start, end), weights[c]));
  return mixture;
}
