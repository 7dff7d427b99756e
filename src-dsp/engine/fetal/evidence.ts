import { whiten } from '../../signal/cholesky.ts';
import { scratch32 } from '../../signal/scratch.ts';
import { clamp, median } from '../../signal/statistics.ts';
import { samplesIn, type SampleRange } from '../common/timebase.ts';
import type { Candidate } from '../common/tracker.ts';
import { findPeaks, noiseLevel, peakOffset } from '../common/waves.ts';
import { LAG_REACH, LAGS } from './covariance.ts';
import type { Match } from './matched-filter.ts';
import { NOISE_BLOCK } from './noise-model.ts';
import type { Scene } from './scene.ts';

/** In deviations: a fetal beat that happens to lie there must not count as a leftover. */
const LEFTOVER_CLIP = 4;
/** A snapshot is short, so its misfit is steadied by this much before it is compared. */
const MISFIT_STEADYING = 10;
const LEAST_MISFIT_RATIO = 0.9;
/** Below one half, since much of a misfit lies where the filter does not look. */
const MISFIT_EXPONENT = 0.3;

/** How far each side of the mother's beat her leftovers are measured. */
const LEFTOVER_REACH = samplesIn(0.12);
/** Beats differ in size from their neighbours by about this share. */
const SIZE_SPREAD = 0.2;
/** Degrees of freedom of the noise's Student distribution. */
const TAIL = 30;
const HIGHEST_REWARD = 20;
const LOWEST_REWARD = -6;
const LEAST_RESPONSE = 0.02;
const PEAK_SPACING = samplesIn(0.02);

export interface FetalCandidate extends Candidate {
  /** The height of the beats around it. */
  expected: number;
  /** The standard deviation of a height here. */
  noise: number;
  isNearMother: boolean;
}

/**
 * Raises the noise around the mother's beats to what the trace really holds at each distance from them. Her
 * leftovers thereby become noise, however regular and beat-like they are.
 */
export function allowForLeftovers(trace: Float32Array, noise: Float32Array, maternal: readonly number[]): void {
  const length = 2 * LEFTOVER_REACH + 1;
  const sums = new Float64Array(length + 2);
  const counts = new Float64Array(length + 2);
  const starts = maternal
    .map((beat) => Math.round(beat) - LEFTOVER_REACH)
    .filter((start) => start >= 0 && start + length <= trace.length);
  for (const start of starts) {
    for (let k = 0; k < length; k++) {
      if (!trace[start + k]) continue;
      sums[k + 1] += Math.min(LEFTOVER_CLIP, Math.abs(trace[start + k]) / noise[start + k]);
      counts[k + 1]++;
    }
  }
  for (let k = 0; k < length; k++) {
    // The mean absolute value of unit normal noise is 0.8.
    const ratio = (sums[k] + sums[k + 1] + sums[k + 2]) / (counts[k] + counts[k + 1] + counts[k + 2]) / 0.8;
    if (ratio > 1) for (const start of starts) noise[start + k] *= ratio;
  }
}

/** The output's standard deviation at each sample: the model's, corrected by what each block really shows. */
export function outputNoise(scene: Scene, { output, variances }: Match): Float32Array {
  const { runs, zones } = scene.noise;
  const scaled = scratch32(scene.length);
  for (const { start, end, zone } of runs) {
    if (zones[zone].isNearMother) continue;
    const scale = 1 / Math.sqrt(variances[zone]);
    for (let i = start; i < end; i++) scaled[i] = output[i] * scale;
  }
  const corrections: number[] = [];
  for (let start = 0; start < scene.length; start += NOISE_BLOCK) {
    const end = Math.min(scene.length, start + 1.25 * NOISE_BLOCK);
    corrections.push(noiseLevel(scaled, end - 1.5 * NOISE_BLOCK, end, 2) || 1);
  }
  const noise = scratch32(scene.length).fill(Infinity);
  for (const { start, end, zone } of runs)
    noise.fill(Math.sqrt(variances[zone]) * corrections[zones[zone].block], start, end);
  allowForLeftovers(output, noise, scene.maternal);
  return noise;
}

/** The log-likelihood ratio of a beat of about the expected height against noise alone. */
function beatReward(height: number, expected: number, noise: number): number {
  const surprise = (deviation: number, variance: number): number =>
    ((TAIL + 1) / 2) * Math.log1p(deviation ** 2 / variance / TAIL) + Math.log(variance) / 2;
  const variance = noise ** 2;
  const asBeat = surprise(height - expected, variance + (SIZE_SPREAD * expected) ** 2);
  // Something far taller than a beat is no beat, however unlike noise it is.
  return Math.min(surprise(Math.min(height, 1.3 * expected), variance), HIGHEST_REWARD) - asBeat;
}

/** The heights that beats have in each block: the median of the nearest fitted ones, within reach of the usual. */
function expectedHeights(fitted: readonly Peak[], blockCount: number): number[] {
  const usual = Math.max(0.2, median(fitted.map((beat) => beat.height)) || 1);
  let next = 0;
  return Array.from({ length: blockCount }, (_, block) => {
    while (next < fitted.length && fitted[next].position < (block + 0.5) * NOISE_BLOCK) next++;
    const near = fitted.slice(Math.max(0, next - 8), next + 8).map((beat) => beat.height);
    return clamp(median(near) || usual, 0.6 * usual, 1.6 * usual);
  });
}

interface Peak {
  position: number;
  /** Against the average beat's. */
  height: number;
  /** The standard deviation of that height, were there no beat. */
  noise: number;
  isNearMother: boolean;
  /** The whitened energy around it that a beat's shape does not explain. */
  misfit: number;
  isFitted: boolean;
}

function whitenedEnergy({ leads }: Scene, factor: Float64Array, at: number, snapshot: Float64Array): number {
  for (let c = 0, k = 0; c < leads.length; c++) {
    const { signal } = leads[c];
    for (let i = at - LAG_REACH; i <= at + LAG_REACH; i++) snapshot[k++] = signal[i];
  }
  return whiten(factor, snapshot);
}

/** The peaks that are tall enough to be beats. One that the filter was fitted on is measured as if it had not been. */
function measurePeaks(scene: Scene, match: Match, noise: Float32Array, range: SampleRange): Peak[] {
  const { output, response, variances, beats, shares } = match;
  const { zones, zoneAt } = scene.noise;
  const snapshot = new Float64Array(scene.leads.length * LAGS);
  const peaks: Peak[] = [];
  let next = 0;
  for (const i of findPeaks(output, 0, PEAK_SPACING, range.start, range.end)) {
    const least = Math.max(0.7 * noise[i], 0.2 * response[i], 0.55 * response[i] - 2.5 * noise[i]);
    if (!(response[i] > LEAST_RESPONSE && output[i] > least)) continue;
    const { factor, isNearMother } = zones[zoneAt[i]];
    const variance = variances[zoneAt[i]];
    const offset = peakOffset(output[i - 1], output[i], output[i + 1]);
    const seen = output[i] - ((output[i - 1] - output[i + 1]) * offset) / 4;
    const energy = (scene.energies[i] ||= Math.fround(whitenedEnergy(scene, factor, i, snapshot)));
    while (next < beats.length && beats[next] < i - 2) next++;
    const isFitted = next < beats.length && beats[next] <= i + 2;
    const share = isFitted ? shares[next] * response[i] : 0;
    const height = (seen - share * energy * variance) / Math.max(0.1, 1 - share * response[i]);
    peaks.push({
      position: i + offset,
      height: height / response[i],
      noise: noise[i] / response[i],
      isNearMother,
      misfit: Math.max(0, energy - seen ** 2 / variance),
      isFitted,
    });
  }
  return peaks;
}

/** Every peak of the filter's output that could be a beat, weighed out of sample. */
export function weighPeaks(
  scene: Scene,
  match: Match,
  outputNoises: Float32Array,
  range: SampleRange,
): FetalCandidate[] {
  const peaks = measurePeaks(scene, match, outputNoises, range);
  const fitted = peaks.filter((peak) => peak.isFitted);
  const heights = expectedHeights(fitted, Math.ceil(scene.length / NOISE_BLOCK));
  const usualMisfit = median((fitted.length ? fitted : peaks).map((peak) => peak.misfit)) || 1;
  const candidates: FetalCandidate[] = [];
  for (const { position, height, noise, misfit, isNearMother } of peaks) {
    // What the beat's shape does not explain shows how loud the noise is at this very moment.
    const loudness = Math.max(LEAST_MISFIT_RATIO, (misfit + MISFIT_STEADYING) / (usualMisfit + MISFIT_STEADYING));
    const expected = heights[Math.floor(position / NOISE_BLOCK)];
    const reward = beatReward(height, expected, noise * loudness ** MISFIT_EXPONENT);
    if (reward > LOWEST_REWARD) candidates.push({ position, expected, noise, isNearMother, reward });
  }
  return candidates;
}
