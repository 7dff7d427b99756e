import { clamp, median } from '../../signal/statistics.ts';
import { samplesIn } from '../definition/method.ts';
import { periodsOf } from './rhythm.ts';

/** A cycle's window starts this share of a period before the R wave: ahead of the P wave, behind the last T wave. */
const SHARE_BEFORE = 0.35;
const QRS_REACH_SAMPLES = samplesIn(55);
/** More than breathing does. Where the mother is faint, a free fit would take fetal beats for hers. */
const MAX_GAIN_CHANGE = 0.4;
const MAX_SHIFT_SAMPLES = samplesIn(3);

/** The mean of the stretches from `before` ahead of each beat, each `length` long. Samples past the ends are left out. */
export function meanBeat(
  samples: Float32Array,
  beats: readonly number[],
  before: number,
  length: number,
): Float32Array {
  const sums = new Float32Array(length);
  const counts = new Uint16Array(length);
  for (const beat of beats) {
    const start = beat - before;
    for (let k = Math.max(0, -start), end = Math.min(length, samples.length - start); k < end; k++) {
      sums[k] += samples[start + k];
      counts[k]++;
    }
  }
  for (let k = 0; k < length; k++) sums[k] /= counts[k] || 1;
  return sums;
}

export function cycleWindow(beats: readonly number[]): { before: number; length: number } {
  const length = Math.round(median(periodsOf(beats)));
  return { before: Math.round(SHARE_BEFORE * length), length };
}

/** Subtracts from each beat the mean of its neighbours, fitted in gain and sub-sample shift over the QRS. */
export function subtractTemplate(
  samples: Float32Array,
  beats: readonly number[],
  neighbourCount: number,
): Float32Array {
  const residual = samples.slice();
  if (beats.length < 2) return residual;
  const { before, length } = cycleWindow(beats);
  beats.forEach((beat, b) => {
    const first = Math.max(0, Math.min(b - (neighbourCount >> 1), beats.length - neighbourCount));
    const template = meanBeat(samples, beats.slice(first, first + neighbourCount), before, length);
    const start = beat - before;
    const slopeAt = (k: number): number => (template[Math.min(length - 1, k + 1)] - template[Math.max(0, k - 1)]) / 2;

    let [onTemplate, templateEnergy, onSlope, slopeEnergy] = [0, 0, 0, 0];
    const qrsStart = Math.max(0, before - QRS_REACH_SAMPLES, -start);
    const qrsEnd = Math.min(length, before + QRS_REACH_SAMPLES, samples.length - start);
    for (let k = qrsStart; k < qrsEnd; k++) {
      onTemplate += samples[start + k] * template[k];
      templateEnergy += template[k] ** 2;
      onSlope += (samples[start + k] - template[k]) * slopeAt(k);
      slopeEnergy += slopeAt(k) ** 2;
    }
    const gain = clamp(onTemplate / templateEnergy || 0, 1 - MAX_GAIN_CHANGE, 1 + MAX_GAIN_CHANGE);
    const shift = clamp(onSlope / slopeEnergy || 0, -MAX_SHIFT_SAMPLES, MAX_SHIFT_SAMPLES);

    const nextStart = b + 1 < beats.length ? beats[b + 1] - before : samples.length;
    for (let k = Math.max(0, -start), end = Math.min(length, nextStart - start); k < end; k++) {
      residual[start + k] -= gain * template[k] + shift * slopeAt(k);
    }
  });
  return residual;
}
