import { factorCholesky } from '../../signal/cholesky.ts';
import { scratch64 } from '../../signal/scratch.ts';
import { median } from '../../signal/statistics.ts';
import type { Lead } from '../common/lead.ts';
import { paint, samplesIn, type SampleRange, rangesOf } from '../common/timebase.ts';
import { LAG_REACH, LAGS, sumSnapshots } from './covariance.ts';

export const NOISE_BLOCK = samplesIn(2);
/** What is left of the mother's QRS is noise of its own kind, within this distance of her beat. */
const NEAR_MOTHER = samplesIn(0.06);
/** How many samples' worth of the whole window steady each block's covariance. */
const WINDOW_WEIGHT = samplesIn(2);
const NEIGHBOUR_WEIGHT = 0.5;
/** White noise added to the model, so that the filter puts no faith in bands where there is nothing. */
const LOADING = 0.01;
/** Near her QRS the covariance is half the local noise's plus 0.7 of her pooled leftovers'. */
const NEAR_WEIGHT = 1.4;
const NEAR_SCALE = Math.SQRT1_2;
const UNUSABLE_VARIANCE = 1e8;

/** A stretch that one filter serves. */
export interface Run extends SampleRange {
  zone: number;
}

/** One block, either near the mother's QRS or away from it, with one set of usable leads. */
export interface Zone {
  block: number;
  isNearMother: boolean;
  /** One bit a lead. */
  usableLeads: number;
  /** The Cholesky factor of the snapshots' covariance. */
  factor: Float64Array;
}

export interface NoiseModel {
  runs: Run[];
  zones: Zone[];
  /** Each sample's zone; -1 where no lead is usable. */
  zoneAt: Int16Array;
}

interface Sum {
  matrix: Float64Array;
  count: number;
}

/** Adds a multiple of one lower triangle to another. */
function addTriangle(to: Float64Array, from: Float64Array, size: number, weight: number): void {
  for (let i = 0; i < size; i++) for (let k = i * size, end = k + i; k <= end; k++) to[k] += weight * from[k];
}

/** The mean snapshot product of several weighted sums. */
function blend(parts: readonly [Sum | undefined, number][], size: number): Sum {
  const matrix = scratch64(size * size);
  const count = parts.reduce((total, [sum, weight]) => total + weight * (sum?.count ?? 0), 0);
  for (const [sum, weight] of parts) if (sum?.count) addTriangle(matrix, sum.matrix, size, weight / count);
  return { matrix, count: count ? 1 : 0 };
}

function trace(matrix: Float64Array, size: number): number {
  let sum = 0;
  for (let i = 0; i < size; i++) sum += matrix[i * (size + 1)];
  return sum;
}

/** The mean covariance, in which loud blocks count no more than ordinary ones. */
function pooled(sums: readonly Sum[], size: number): Sum {
  const powers = sums.map(({ matrix, count }) => trace(matrix, size) / count);
  const usual = 1.5 * median(powers.filter((power) => power > 0));
  return blend(
    sums.map((sum, b) => [sum, powers[b] > usual ? usual / powers[b] : 1]),
    size,
  );
}

function cutIntoRuns(
  leads: readonly Lead[],
  maternal: readonly number[],
): { runs: Run[]; zones: Omit<Zone, 'factor'>[] } {
  const { length } = leads[0].signal;
  const near = new Uint8Array(length);
  for (const beat of maternal) paint(near, 1, beat - NEAR_MOTHER, beat + NEAR_MOTHER + 1);
  const cuts = new Set([LAG_REACH, length - LAG_REACH]);
  for (let start = 0; start < length; start += NOISE_BLOCK) cuts.add(start);
  for (const mask of [near, ...leads.map((lead) => lead.usable)])
    for (const { start, end } of rangesOf(mask)) cuts.add(start).add(end);
  const edges = [...cuts].filter((cut) => cut >= LAG_REACH && cut <= length - LAG_REACH).sort((a, b) => a - b);

  const runs: Run[] = [];
  const zones: Omit<Zone, 'factor'>[] = [];
  const zoneIndexes = new Map<number, number>();
  edges.slice(1).forEach((end, e) => {
    const start = edges[e];
    const usableLeads = leads.reduce((bits, lead, c) => bits | (lead.usable[start] << c), 0);
    if (!usableLeads) return;
    const block = Math.floor(start / NOISE_BLOCK);
    const key = ((2 * block + near[start]) << leads.length) | usableLeads;
    const zone = zoneIndexes.get(key) ?? zones.push({ block, isNearMother: near[start] === 1, usableLeads }) - 1;
    zoneIndexes.set(key, zone);
    runs.push({ start, end, zone });
  });
  return { runs, zones };
}

function factorZone(zone: Omit<Zone, 'factor'>, local: Sum, near: Sum, size: number): Float64Array {
  const matrix = scratch64(size * size);
  matrix.set(local.matrix);
  if (zone.isNearMother) addTriangle(matrix, near.matrix, size, NEAR_WEIGHT);
  for (let i = 0; i < size; i++) {
    const isUsable = zone.usableLeads & (1 << Math.floor(i / LAGS));
    matrix[i * (size + 1)] += isUsable ? LOADING + 1e-5 * matrix[i * (size + 1)] : UNUSABLE_VARIANCE;
  }
  factorCholesky(matrix, size);
  if (zone.isNearMother) for (let k = 0; k < matrix.length; k++) matrix[k] *= NEAR_SCALE;
  return matrix;
}

/** Learns the noise's covariance over leads and lags as it changes. The leads must have about unit variance. */
export function modelNoise(leads: readonly Lead[], maternal: readonly number[]): NoiseModel {
  const signals = leads.map((lead) => lead.signal);
  const size = leads.length * LAGS;
  const { runs, zones } = cutIntoRuns(leads, maternal);
  const blockCount = Math.ceil(signals[0].length / NOISE_BLOCK);
  const sumBlocks = (isNearMother: boolean): Sum[] =>
    Array.from({ length: blockCount }, (_, block) => {
      const ranges = runs.filter(
        ({ zone }) => zones[zone].block === block && zones[zone].isNearMother === isNearMother,
      );
      return {
        matrix: sumSnapshots(signals, ranges),
        count: ranges.reduce((sum, range) => sum + range.end - range.start, 0),
      };
    });
  const away = sumBlocks(false);
  const pooledAway = pooled(away, size);
  const pooledNear = pooled(sumBlocks(true), size);

  const local = away.map((sum, block) =>
    blend(
      [
        [sum, 1],
        [away[block - 1], NEIGHBOUR_WEIGHT],
        [away[block + 1], NEIGHBOUR_WEIGHT],
        [pooledAway, WINDOW_WEIGHT],
      ],
      size,
    ),
  );

  const factored = zones.map((zone) => ({ ...zone, factor: factorZone(zone, local[zone.block], pooledNear, size) }));

  const zoneAt = new Int16Array(signals[0].length).fill(-1);
  for (const { start, end, zone } of runs) zoneAt.fill(zone, start, end);
  return { runs, zones: factored, zoneAt };
}
