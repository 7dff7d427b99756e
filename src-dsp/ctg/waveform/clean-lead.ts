import { BEAT_STEP_MS } from '../../model/waveform.ts';
import { BiquadFilter, notch } from '../../signal/biquad.ts';
import { resample } from '../../signal/resampler.ts';
import { scratch32, scratch64 } from '../../signal/scratch.ts';
import { median } from '../../signal/statistics.ts';
import { bridgeGaps, isKnown } from '../../trace/series.ts';

export const WAVEFORM_RATE_HZ = 1000 / BEAT_STEP_MS;

const MAINS = [50, 60].flatMap((hz) => notch(hz, 0.5, WAVEFORM_RATE_HZ));
/** Each leaves about a seventh of what the uterus adds. */
const DRIFT_PASSES = 3;
/** Her QRS is too large and too changeable to subtract cleanly, so these samples are left out instead. */
const MATERNAL_QRS_SAMPLES = Math.round(0.06 * WAVEFORM_RATE_HZ);
/** Her beat is taken to begin this share of a period before its R peak. */
const MATERNAL_LEAD_IN = 0.35;

/**
 * A lead with the drift, the mains and the mother taken out, and NaN where it must not be averaged. Times are in
 * samples at WAVEFORM_RATE_HZ.
 */
export function cleanLead(
  microvolts: Float32Array,
  rateHz: number,
  fetalPeriod: number,
  maternal: readonly number[],
): Float32Array {
  const measured = toWaveformRate(microvolts, rateHz);
  const hasGaps = measured.includes(NaN);
  const lead = hasGaps ? bridgeGaps(measured) : measured;
  new BiquadFilter(MAINS).run(lead);
  new BiquadFilter(MAINS).run(lead, true);
  const peaks = maternal.map(Math.round);
  const complexes = peaks.map((peak) => [
    Math.max(0, peak - MATERNAL_QRS_SAMPLES),
    Math.min(lead.length - 1, peak + MATERNAL_QRS_SAMPLES),
  ]);
  // Bridged first, or removing the drift would smear them over the fetal beats around.
  for (const [first, last] of complexes) {
    const step = (lead[last] - lead[first]) / (last - first);
    for (let i = first + 1; i < last; i++) lead[i] = lead[i - 1] + step;
  }
  for (let pass = 0; pass < DRIFT_PASSES; pass++) subtractDrift(lead, Math.round((fetalPeriod - 1) / 2) | 0);
  subtractMother(lead, peaks);
  for (const [first, last] of complexes) lead.fill(NaN, first, last);
  for (let i = 0; hasGaps && i < lead.length; i++) if (!isKnown(measured[i])) lead[i] = NaN;
  return lead;
}

function runningSums(lead: Float32Array): Float64Array {
  const sums = scratch64(lead.length + 1);
  for (let i = 0, sum = 0; i < lead.length; i++) sums[i + 1] = sum += lead[i];
  return sums;
}

/**
 * The mean over one fetal period holds nothing of the fetal beat, so unlike a high-pass filter this leaves the ST
 * segment and the T wave as they are.
 */
function subtractDrift(lead: Float32Array, reach: number): void {
  const { length } = lead;
  const sums = runningSums(lead);
  for (let i = 0; i < length; i++) {
    const first = i > reach ? i - reach : 0;
    const end = i + reach < length ? i + reach + 1 : length;
    lead[i] -= (sums[end] - sums[first]) / (end - first);
  }
}

function toWaveformRate(samples: Float32Array, rateHz: number): Float32Array {
  const factor = rateHz / WAVEFORM_RATE_HZ;
  if (!Number.isInteger(factor)) return resample(samples, rateHz, WAVEFORM_RATE_HZ);
  // Plain means are several times quicker, and what they let fold over is noise that the averaging removes.
  const means = scratch32(Math.floor(samples.length / factor));
  for (let i = 0, at = 0; i < means.length; i++) {
    let sum = 0;
    for (let k = 0; k < factor; k++) sum += samples[at++];
    means[i] = sum / factor;
  }
  return means;
}

/** Her P and T waves, by her mean beat. A gain fitted to each beat would take some of the fetal T wave with it. */
function subtractMother(lead: Float32Array, peaks: readonly number[]): void {
  const period = median(peaks.slice(1).map((peak, b) => peak - peaks[b]));
  if (!period) return;
  const before = Math.round(MATERNAL_LEAD_IN * period);
  const sums = new Float64Array(Math.round(1.25 * period));
  const counts = new Float64Array(sums.length);
  const pieces = peaks.map((peak, b) => {
    const origin = peak - before;
    const end = Math.min(lead.length, origin + sums.length, (peaks[b + 1] ?? Infinity) - before);
    return { origin, first: Math.max(0, origin), end };
  });
  for (const { origin, first, end } of pieces) {
    for (let i = first; i < end; i++) {
      sums[i - origin] += lead[i];
      counts[i - origin]++;
    }
  }
  const template = sums.map((sum, k) => sum / (counts[k] || 1));
  for (const { origin, first, end } of pieces) for (let i = first; i < end; i++) lead[i] -= template[i - origin];
}
