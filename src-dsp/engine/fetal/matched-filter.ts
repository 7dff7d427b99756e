import { solveCholesky } from '../../signal/cholesky.ts';
import { scratch32 } from '../../signal/scratch.ts';
import { clamp, median } from '../../signal/statistics.ts';
import type { SampleRange } from '../common/timebase.ts';
import { correlate, inner, readShifted } from '../common/waves.ts';
import { LAG_REACH, LAGS } from './covariance.ts';
import { NOISE_BLOCK } from './noise-model.ts';
import type { Scene } from './scene.ts';

/** A block's template for faint beats: those within about this many blocks, steadied by this share of all others. */
const TEMPLATE_REACH_BLOCKS = 3;
const DISTANT_SHARE = 0.2;
/** Beats of earlier windows count for this many distant ones, since their noise is not this window's. */
const EARLIER_WEIGHT = 2;
/** That weight falls with this power of the faintness: a plainer fetus needs no help, and may be turning. */
const EARLIER_FADING = 8;

/** Beats count as faint up to this squared height over the noise; plainer ones narrow the reach in proportion. */
const FAINT_POWER = 10;
const LEAST_FAINTNESS = 0.3;

/** The cosine from which two average complexes count as one. A faint one's is half noise. */
export const KNOWN_SHAPE = 0.6;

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
  /** Whether those beats have the complex of earlier windows, in the same place. */
  isKnownShape: boolean;
}

export type Output = Pick<Match, 'output' | 'response'>;

/** An artefact counts as no taller than this many beats. */
const TALLEST = 1.5;

/** The highest output within `slack` samples of a position, in heights of the average beat. */
export function highestNear({ output, response }: Output, position: number, slack: number): number {
  let top = Math.round(position - slack);
  for (let i = top + 1, last = Math.round(position + slack); i <= last; i++) if (output[i] > output[top]) top = i;
  return response[top] > 0 ? clamp(output[top] / response[top], -1, TALLEST) : 0;
}

const row = new Float32Array(LAGS);

function readSnapshot({ leads }: Scene, position: number): Float64Array {
  const snapshot = new Float64Array(leads.length * LAGS);
  for (let c = 0; c < leads.length; c++)
    snapshot.set(readShifted(leads[c].signal, position - LAG_REACH, row), c * LAGS);
  return snapshot;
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

const faintnessOf = (power: number): number => clamp(FAINT_POWER / power, LEAST_FAINTNESS, 1);
const distantShare = (power: number): number => DISTANT_SHARE * faintnessOf(power) ** 3;

/** How much beats count in a template so many blocks away. Plain beats need few others, so can follow a turning fetus. */
function nearnessOf(blockCount: number, power: number): Float64Array {
  const reach = TEMPLATE_REACH_BLOCKS * faintnessOf(power);
  return Float64Array.from(
    { length: blockCount },
    (_, apart) => Math.exp(-0.5 * (apart / reach) ** 2) + distantShare(power),
  );
}

/** Weighted snapshots of beats added up, and how many beats' worth of them each lead has. */
interface BeatSum {
  sum: Float64Array;
  counts: Float64Array;
}

const emptySum = (leadCount: number): BeatSum => ({
  sum: new Float64Array(leadCount * LAGS),
  counts: new Float64Array(leadCount),
});

function addBeat({ sum, counts }: BeatSum, { leads }: Scene, at: number, snapshot: Float64Array, weight: number): void {
  for (let c = 0; c < leads.length; c++) {
    if (!leads[c].usable[at]) continue;
    const gain = leads[c].gain[at];
    counts[c] += weight * gain * gain;
    for (let k = c * LAGS; k < (c + 1) * LAGS; k++) sum[k] += weight * gain * snapshot[k];
  }
}

/** The average beat around a block, and how many beats' worth it rests on. */
function templateAt(
  block: number,
  blocks: readonly BeatSum[],
  nearness: Float64Array,
  earlier: BeatSum,
): { template: Float64Array; total: number } {
  const [template, totals] = [earlier.sum.slice(), earlier.counts.slice()];
  for (let other = 0; other < blocks.length; other++) {
    const weight = nearness[Math.abs(other - block)];
    const { sum, counts } = blocks[other];
    for (let k = 0; k < sum.length; k++) template[k] += weight * sum[k];
    for (let c = 0; c < counts.length; c++) totals[c] += weight * counts[c];
  }
  for (let k = 0; k < template.length; k++) template[k] /= totals[Math.floor(k / LAGS)] || 1;
  return { template, total: Math.max(...totals) };
}

/** A zone's filter, lead by lead, with each lead's share in the response to an average beat. */
interface Filter {
  taps: Float64Array[];
  shares: number[];
  variance: number;
}

function designFilter(factor: Float64Array, template: Float64Array): Filter | undefined {
  const weights = solveCholesky(factor, template);
  const gain = inner(weights, template);
  if (!(gain > 1e-3)) return undefined;
  for (let k = 0; k < weights.length; k++) weights[k] /= gain;
  const filter: Filter = { taps: [], shares: [], variance: 1 / gain };
  for (let k = 0; k < weights.length; k += LAGS) {
    const taps = weights.subarray(k, k + LAGS);
    filter.taps.push(taps);
    filter.shares.push(inner(taps, template.subarray(k, k + LAGS)));
  }
  return filter;
}

function applyFilter({ taps, shares }: Filter, { leads }: Scene, { start, end }: SampleRange, match: Match): void {
  const { output, response } = match;
  for (let c = 0; c < leads.length; c++) {
    const { signal, gain } = leads[c];
    const share = shares[c];
    correlate(output, signal, taps[c], start, end);
    for (let i = start; i < end; i++) response[i] += share * gain[i];
  }
}

export function matchFetus(scene: Scene, beats: readonly number[], range: SampleRange): Match {
  const blockOf = (beat: number): number => Math.floor(beat / NOISE_BLOCK);
  const snapshots = beats.map((beat) => readSnapshot(scene, beat));
  const energies = snapshots.map((snapshot) => inner(snapshot, snapshot));
  const usualEnergy = 1.3 * median(energies);
  const weights = energies.map((energy) => (energy > usualEnergy ? usualEnergy / energy : 1));

  const blocks = Array.from({ length: Math.ceil(scene.length / NOISE_BLOCK) }, () => emptySum(scene.leads.length));
  beats.forEach((beat, b) => {
    // A beat handed on by the last window may lie just past this one's end.
    if (beat < scene.length) addBeat(blocks[blockOf(beat)], scene, Math.round(beat), snapshots[b], weights[b]);
  });
  const power = beatPower(scene, beats, snapshots);
  const nearness = nearnessOf(blocks.length, power);
  const { known } = scene;
  const isKnownShape = known !== undefined && cosine(known.shape, sumOf(blocks.map(({ sum }) => sum))) > KNOWN_SHAPE;
  const earlier = emptySum(scene.leads.length);
  if (isKnownShape) {
    const weight = EARLIER_WEIGHT * known.beatCount * DISTANT_SHARE * faintnessOf(power) ** EARLIER_FADING;
    earlier.counts.fill(weight);
    earlier.sum = known.shape.map((value) => weight * value);
  }
  const templates = blocks.map((_, block) => templateAt(block, blocks, nearness, earlier));
  return {
    ...matchTemplates(scene, (block) => templates[block].template, range),
    isKnownShape,
    beats,
    shares: beats.map((beat, b) => (weights[b] * nearness[0]) / templates[blockOf(beat)]?.total),
  };
}

/** The filter for a complex that was learnt from other beats than this window's. */
export function matchTemplates(scene: Scene, templateOf: (block: number) => Float64Array, range: SampleRange): Match {
  const filters = scene.noise.zones.map(({ block, factor }) =>
    (block + 1) * NOISE_BLOCK > range.start && block * NOISE_BLOCK < range.end
      ? designFilter(factor, templateOf(block))
      : undefined,
  );
  const match = {
    output: scratch32(scene.length),
    response: scratch32(scene.length),
    variances: Float64Array.from(filters, (filter) => filter?.variance ?? Infinity),
    beats: [],
    shares: [],
    isKnownShape: true,
  };
  for (const run of scene.noise.runs) {
    const filter = filters[run.zone];
    if (filter) applyFilter(filter, scene, run, match);
  }
  return match;
}

function sumOf(snapshots: readonly Float64Array[]): Float64Array {
  const sum = new Float64Array(snapshots[0]?.length ?? 0);
  for (const snapshot of snapshots) for (let k = 0; k < sum.length; k++) sum[k] += snapshot[k];
  return sum;
}

const cosine = (a: Float64Array, b: Float64Array): number => inner(a, b) / Math.sqrt(inner(a, a) * inner(b, b));

/** The direction of the beats' average snapshot; its size means nothing. */
export function averageSnapshot(scene: Scene, beats: readonly number[]): Float64Array {
  return sumOf(beats.map((beat) => readSnapshot(scene, beat)));
}

/** The cosine between two snapshots, at the shift of up to two samples that suits them best. */
export function likeness(a: Float64Array, b: Float64Array): number {
  let best = 0;
  for (let shift = -2; shift <= 2; shift++) {
    let sum = 0;
    for (let k = 0; k < a.length; k++) {
      const lag = (k % LAGS) + shift;
      if (lag >= 0 && lag < LAGS) sum += a[k] * b[k + shift];
    }
    best = Math.max(best, sum);
  }
  return best / Math.sqrt(inner(a, a) * inner(b, b)) || 0;
}
