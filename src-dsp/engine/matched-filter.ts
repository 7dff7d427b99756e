import { solveCholesky } from '../signal/cholesky.ts';
import { clamp, median } from '../signal/statistics.ts';
import { LAG_REACH, LAGS } from './covariance.ts';
import { NOISE_BLOCK } from './noise-model.ts';
import type { Scene } from './scene.ts';
import type { Span } from './timebase.ts';
import { correlate, inner, readShifted } from './waves.ts';

/** A block's template for faint beats: those within about this many blocks, steadied by this share of all others. */
const TEMPLATE_REACH_BLOCKS = 3;
const DISTANT_SHARE = 0.2;

/** Beats count as faint up to this squared height over the noise; plainer ones narrow the reach in proportion. */
const FAINT_POWER = 14;
const LEAST_FAINTNESS = 0.3;

/** A filter for each zone that passes the local average beat with unit gain and as little noise as it can. */
export interface Match {
  output: Float32Array;
  /** What the output would be at an average beat: 1, or less where bursts were turned down. */
  response: Float32Array;
  /** The variance that the noise model expects of the output, in each zone. */
  variances: Float64Array;
  /** The beats that it was fitted on, and each one's share in the template where it lies. */
  beats: readonly number[];
  shares: number[];
}

const row = new Float32Array(LAGS);

function readSnapshot(scene: Scene, position: number, out: Float64Array): Float64Array {
  scene.leads.forEach(({ signal }, c) => out.set(readShifted(signal, position - LAG_REACH, row), c * LAGS));
  return out;
}

/** A beat's squared height over the noise, from how much successive beats have in common. */
function beatPower({ noise }: Scene, beats: readonly number[], snapshots: readonly Float64Array[]): number {
  const products: number[] = [];
  for (let b = 1; b < beats.length; b += Math.ceil(beats.length / 16)) {
    const zone = noise.zones[noise.zoneAt[Math.round(beats[b])]];
    if (zone) products.push(inner(solveCholesky(zone.factor, snapshots[b]), snapshots[b - 1]));
  }
  return Math.max(1, median(products) || 0);
}

/** How much beats count in a template so many blocks away. Plain beats need few others, so can follow a turning fetus. */
function nearnessOf(blockCount: number, power: number): Float64Array {
  const faintness = clamp(FAINT_POWER / power, LEAST_FAINTNESS, 1);
  return Float64Array.from(
    { length: blockCount },
    (_, apart) => Math.exp(-0.5 * (apart / (TEMPLATE_REACH_BLOCKS * faintness)) ** 2) + DISTANT_SHARE * faintness ** 3,
  );
}

export function matchFetus(scene: Scene, beats: readonly number[], span: Span): Match {
  const { leads, noise } = scene;
  const size = leads.length * LAGS;
  const blockCount = Math.ceil(scene.length / NOISE_BLOCK);
  const snapshots = beats.map((beat) => readSnapshot(scene, beat, new Float64Array(size)));
  const energies = snapshots.map((snapshot) => inner(snapshot, snapshot));
  const usualEnergy = 1.3 * median(energies);
  const weights = energies.map((energy) => (energy > usualEnergy ? usualEnergy / energy : 1));

  const sums = Array.from({ length: blockCount }, () => new Float64Array(size));
  const counts = Array.from({ length: blockCount }, () => new Float64Array(leads.length));
  beats.forEach((beat, b) => {
    const block = Math.floor(beat / NOISE_BLOCK);
    for (let c = 0; c < leads.length; c++) {
      if (!leads[c].usable[Math.round(beat)]) continue;
      const gain = leads[c].gain[Math.round(beat)];
      counts[block][c] += weights[b] * gain * gain;
      for (let k = c * LAGS; k < (c + 1) * LAGS; k++) sums[block][k] += weights[b] * gain * snapshots[b][k];
    }
  });

  const totals = new Float64Array(blockCount);
  const nearness = nearnessOf(blockCount, beatPower(scene, beats, snapshots));
  const templates = sums.map((_, block) => {
    const template = new Float64Array(size);
    const count = new Float64Array(leads.length);
    for (let other = 0; other < blockCount; other++) {
      const weight = nearness[Math.abs(other - block)];
      const sum = sums[other];
      for (let k = 0; k < size; k++) template[k] += weight * sum[k];
      for (let c = 0; c < count.length; c++) count[c] += weight * counts[other][c];
    }
    totals[block] = Math.max(...count);
    for (let k = 0; k < size; k++) template[k] /= count[Math.floor(k / LAGS)] || 1;
    return template;
  });

  const output = new Float32Array(scene.length);
  const variances = new Float64Array(noise.zones.length).fill(Infinity);
  const filters = noise.zones.map(({ block, factor }, zone) => {
    if ((block + 1) * NOISE_BLOCK <= span.start || block * NOISE_BLOCK >= span.end) return undefined;
    const filter = solveCholesky(factor, templates[block]);
    const gain = inner(filter, templates[block]);
    if (!(gain > 1e-3)) return undefined;
    variances[zone] = 1 / gain;
    for (let k = 0; k < size; k++) filter[k] /= gain;
    return filter;
  });
  const byLead = filters.map((filter, zone) =>
    leads.flatMap((lead, c) => {
      const part = (values: Float64Array): Float64Array => values.subarray(c * LAGS, (c + 1) * LAGS);
      return filter
        ? [{ lead, taps: part(filter), share: inner(part(filter), part(templates[noise.zones[zone].block])) }]
        : [];
    }),
  );
  const response = new Float32Array(scene.length);
  for (const { start, end, zone } of noise.runs) {
    for (const { lead, taps, share } of byLead[zone]) {
      correlate(output, lead.signal, taps, start, end);
      for (let i = start; i < end; i++) response[i] += share * lead.gain[i];
    }
  }
  const shares = beats.map((beat, b) => (weights[b] * nearness[0]) / totals[Math.floor(beat / NOISE_BLOCK)]);
  return { output, response, variances, beats, shares };
}
