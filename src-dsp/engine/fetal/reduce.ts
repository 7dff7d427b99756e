import type { Lead } from '../common/lead.ts';
import { addScaled, dot, noiseLevel } from '../common/waves.ts';

const ITERATIONS = 12;

/** The leading eigenvectors of a symmetric matrix, by orthogonal iteration: only the space they range matters here. */
function leadingAxes(rows: readonly Float32Array[], count: number): Float32Array[] {
  let axes: Float32Array[] = Array.from({ length: count }, (_, a) =>
    rows[0].map((_, c) => Math.cos((a + 0.3) * (c + 0.5))),
  );
  for (let pass = 0; pass < ITERATIONS; pass++) {
    const next: Float32Array[] = [];
    for (const axis of axes) {
      const pulled = Float32Array.from(rows, (row) => dot(row, axis));
      for (const earlier of next) addScaled(pulled, earlier, -dot(pulled, earlier));
      const size = Math.sqrt(dot(pulled, pulled)) || 1;
      next.push(pulled.map((value) => value / size));
    }
    axes = next;
  }
  return axes;
}

/** A lead, and the weight that each given lead has in it. */
export interface Mixture extends Lead {
  weights: number[];
}

/** The principal components of a grid of leads, each lead first scaled by its noise. Few leads pass unchanged. */
export function reduceLeads(leads: readonly Lead[], count: number): Mixture[] {
  if (leads.length <= count)
    return leads.map((lead, own) => ({ ...lead, weights: leads.map((_, c) => Number(c === own)) }));
  const scales = leads.map(({ signal }) => 1 / (noiseLevel(signal, 0, undefined, 7) || Infinity));
  // Thinned, which is enough for a covariance, and clipped, so that one lead's artefact claims no component.
  const probes = leads.map(({ signal }, c) => {
    const probe = new Float32Array(signal.length >> 2);
    for (let i = 0; i < probe.length; i++) probe[i] = Math.max(-6, Math.min(6, signal[4 * i] * scales[c]));
    return probe;
  });
  const covariance = probes.map((a) => Float32Array.from(probes, (b) => dot(a, b) / a.length));
  const usable = new Uint8Array(leads[0].usable.length);
  for (const lead of leads) for (let i = 0; i < usable.length; i++) usable[i] |= lead.usable[i];
  return leadingAxes(covariance, count).map((axis) => {
    const signal = new Float32Array(usable.length);
    const weights = scales.map((scale, c) => axis[c] * scale);
    leads.forEach((lead, c) => addScaled(signal, lead.signal, weights[c]));
    return { signal, usable, weights };
  });
}
