import { whiten } from '../signal/cholesky.ts';
import { clamp, median } from '../signal/statistics.ts';
import { LAGS } from './covariance.ts';
import type { Match } from './matched-filter.ts';
import { NOISE_BLOCK } from './noise-model.ts';
import type { Scene } from './scene.ts';
import { samplesIn, type Span } from './timebase.ts';
import type { Candidate } from './tracker.ts';
import { T } from './tune.ts';
import { findPeaks, noiseLevel, peakOffset } from './waves.ts';
const K_lc = T('lc', 4);
const K_lp2 = T('lp2', 1);
const K_st = T('st', 10);
const K_mm = T('mm', 0.9);
const K_me = T('me', 0.3);

/** How far each side of the mother's beat her leftovers are measured. */
const LEFTOVER_REACH = samplesIn(0.12);
/** Beats differ in size from their neighbours by about this share. */
const SIZE_SPREAD = T('ss', 0.2);
/** Degrees of freedom of the noise's Student distribution. */
const TAIL = T('nu', 30);
const HIGHEST_REWARD = T('cap', 20);
const LOWEST_REWARD = T('low', -6);
const LEAST_RESPONSE = 0.02;
const PEAK_SPACING = samplesIn(0.02);

export interface FetalCandidate extends Candidate {
  /** The filter's output, with the beat's own part in the filter taken out. */
  height: number;
  /** The standard deviation of that output here, were there no beat. */
  noise: number;
  /** The height of the beats around it. */
  expected: number;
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
      sums[k + 1] += Math.min(K_lc, Math.abs(trace[start + k]) / noise[start + k]);
      counts[k + 1]++;
    }
  }
  for (let k = 0; k < length; k++) {
    // The mean absolute value of unit normal noise is 0.8.
    const ratio = (sums[k] + sums[k + 1] + sums[k + 2]) / (counts[k] + counts[k + 1] + counts[k + 2]) / 0.8;
    if (ratio > 1) for (const start of starts) noise[start + k] *= ratio ** K_lp2;
  }
}

/** The output's standard deviation at each sample: the model's, corrected by what each block really shows. */
export function outputNoise(scene: Scene, { output, variances }: Match): Float32Array {
  const { runs, zones } = scene.noise;
  const scaled = new Float32Array(scene.length);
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
  const noise = new Float32Array(scene.length).fill(Infinity);
  for (const { start, end, zone } of runs)
    noise.fill(Math.sqrt(variances[zone]) * corrections[zones[zone].block], start, end);
  allowForLeftovers(output, noise, scene.maternal);
  return noise;
}

/** The log-likelihood ratio of a beat of about the expected height against noise alone. */
export function beatReward(height: number, expected: number, noise: number): number {
  const surprise = (deviation: number, variance: number): number =>
    ((TAIL + 1) / 2) * Math.log1p(deviation ** 2 / variance / TAIL) + Math.log(variance) / 2;
  const variance = noise ** 2;
  const asBeat = surprise(height - expected, variance + (SIZE_SPREAD * expected) ** 2);
  // Something far taller than a beat is no beat, however unlike noise it is.
  return Math.min(surprise(Math.min(height, 1.3 * expected), variance), HIGHEST_REWARD) - asBeat;
}

/** The heights that beats have in each block: the median of the nearest fitted ones, within reach of the usual. */
function expectedHeights(fitted: readonly { position: number; height: number }[], blockCount: number): number[] {
  const usual = Math.max(0.2, median(fitted.map((beat) => beat.height)) || 0);
  let next = 0;
  return Array.from({ length: blockCount }, (_, block) => {
    while (next < fitted.length && fitted[next].position < (block + 0.5) * NOISE_BLOCK) next++;
    const near = fitted.slice(Math.max(0, next - 8), next + 8).map((beat) => beat.height);
    return clamp(median(near) || usual, 0.6 * usual, 1.6 * usual);
  });
}

/** Every peak of the filter's output that could be a beat, weighed out of sample. */
export function weighPeaks(scene: Scene, match: Match, noise: Float32Array, span: Span): FetalCandidate[] {
  const { output, response, variances, beats, shares } = match;
  const { zones, zoneAt } = scene.noise;
  const snapshot = new Float64Array(scene.leads.length * LAGS);
  const misfits: number[] = [];
  const fitted: FetalCandidate[] = [];
  const fittedMisfits: number[] = [];
  let next = 0;

  const candidates = findPeaks(output, 0, PEAK_SPACING, span.start, span.end)
    .filter(
      (i) =>
        response[i] > LEAST_RESPONSE &&
        output[i] > Math.max(0.7 * noise[i], 0.2 * response[i], 0.55 * response[i] - 2.5 * noise[i]),
    )
    .map((i) => {
      const zone = zoneAt[i];
      const offset = peakOffset(output[i - 1], output[i], output[i + 1]);
      let height = output[i] - ((output[i - 1] - output[i + 1]) * offset) / 4;
      for (let c = 0, k = 0; c < scene.leads.length; c++) {
        const { signal } = scene.leads[c];
        for (let j = i - (LAGS >> 1), end = j + LAGS; j < end; j++) snapshot[k++] = signal[j];
      }
      const energy = whiten(zones[zone].factor, snapshot);
      const misfit = Math.max(0, energy - height ** 2 / variances[zone]);
      while (next < beats.length && beats[next] < i - 2) next++;
      const isFitted = beats[next] <= i + 2;
      if (isFitted) {
        const share = shares[next] * response[i];
        height = (height - share * energy * variances[zone]) / Math.max(0.1, 1 - share * response[i]);
      }
      const candidate = {
        position: i + offset,
        reward: 0,
        height: height / response[i],
        noise: noise[i] / response[i],
        expected: 1,
        isNearMother: zones[zone].isNearMother,
      };
      misfits.push(misfit);
      if (isFitted) {
        fitted.push(candidate);
        fittedMisfits.push(misfit);
      }
      return candidate;
    });

  const heights = expectedHeights(fitted, Math.ceil(scene.length / NOISE_BLOCK));
  const usualMisfit = median(fittedMisfits) || 1;
  const steadying = K_st;
  candidates.forEach((candidate, c) => {
    // What the beat's shape does not explain shows how loud the noise is at this very moment.
    candidate.noise *= Math.max(K_mm, (misfits[c] + steadying) / (usualMisfit + steadying)) ** K_me;
    candidate.expected = heights[Math.floor(candidate.position / NOISE_BLOCK)];
    candidate.reward = beatReward(candidate.height, candidate.expected, candidate.noise);
  });
  return candidates.filter((candidate) => candidate.reward > LOWEST_REWARD);
}
