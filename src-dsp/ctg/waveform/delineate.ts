import { type AveragedBeat, BEAT_STEP_MS, isoelectricLevel, T_REACH_MS } from '../../model/waveform.ts';
import { mean } from '../../signal/statistics.ts';
import { movingMean, windowOf } from '../../signal/moving-mean.ts';
import type { Average } from './average.ts';

const steps = (ms: number): number => Math.round(ms / BEAT_STEP_MS);

/** The QRS from peak to peak over the noise's RMS: below this nothing is shown. */
const MIN_CLARITY = 40;
/** T/QRS is given only where the slow noise is under this share of the QRS. */
const MAX_SLOW_NOISE = 0.015;
/** A wave must be this many times the noise, and this share of the QRS. */
const MIN_WAVE_OVER_NOISE = 3.5;
const MIN_WAVE_SHARE = 0.025;
/** How far the tallest deflection may lie from the beat's mark, and one deflection of the QRS from the next. */
const PEAK_REACH = steps(30);
const NEXT_DEFLECTION = steps(30);
/** Until the QRS onset is known, the level is read before this. */
const ASSUMED_ONSET_MS = -44;
const PR_SEGMENT = steps(16);
const ST_SEGMENT = steps(40);
/** The shares of a wave's height at which its flank is measured. */
const FLANK = { high: 0.8, low: 0.3 };

const rms = (values: Float32Array): number => Math.sqrt(mean(values.map((value) => value * value)));

function tallestBetween(wave: Float32Array, first: number, last: number, height = Math.abs): number {
  let tallest = Math.max(0, Math.min(wave.length - 1, first));
  for (let k = tallest; k <= Math.min(wave.length - 1, last); k++)
    if (height(wave[k]) > height(wave[tallest])) tallest = k;
  return tallest;
}

/** Where a wave, going out from its peak, has fallen to a share of its height. NaN if it never does. */
function crossing(wave: Float32Array, peak: number, direction: number, share: number): number {
  let k = peak;
  while (wave[k + direction] / wave[peak] > share) k += direction;
  return k + (direction * (wave[k] - share * wave[peak])) / (wave[k] - wave[k + direction]);
}

/**
 * A wave's foot is lost in noise, so its flank is carried on from 80 and 30 % of its height to where a bell curve
 * through those points is down to 5 %.
 */
function edgeOf(wave: Float32Array, peak: number, direction: number): number {
  const [high, low] = [FLANK.high, FLANK.low].map((share) => crossing(wave, peak, direction, share));
  return 2 * low - high;
}

/**
 * Follows the deflections out from the tallest, each of the other sign, to the last that stands clear. A second
 * one is rare, and must stand three times as clear.
 */
function qrsEdge(wave: Float32Array, tallest: number, direction: number, minHeight: number): number {
  let peak = tallest;
  for (let deflection = 0; deflection < 2; deflection++) {
    const sign = -Math.sign(wave[peak]);
    const [first, last] = [peak, peak + direction * NEXT_DEFLECTION].sort((a, b) => a - b);
    const next = tallestBetween(wave, first, last, (value) => sign * value);
    // A raised ST segment is no deflection: it does not come back.
    const comesBack = Math.abs(crossing(wave, next, direction, FLANK.low) - next) <= NEXT_DEFLECTION / 2;
    if (sign * wave[next] < minHeight * (1 + 2 * deflection) || !comesBack) break;
    peak = next;
  }
  return edgeOf(wave, peak, direction);
}

/** Places the calipers on an average whose beat mark lies at sample `mark`. Undefined where it is too noisy to show. */
export function delineate(
  { signal, noise }: Average,
  mark: number,
): Omit<AveragedBeat, 'channel' | 'beatCount'> | undefined {
  const levelled = (origin: number, onsetMs: number): Float32Array => {
    const level = isoelectricLevel({ firstMs: -origin * BEAT_STEP_MS, microvolts: signal }, onsetMs);
    return signal.map((value) => value - level);
  };
  const tallest = tallestBetween(levelled(mark, ASSUMED_ONSET_MS), mark - PEAK_REACH, mark + PEAK_REACH);
  const toMs = (k: number): number | null =>
    k >= 0 && k < signal.length ? Math.round((k - tallest) * BEAT_STEP_MS) : null;
  const complex = signal.subarray(tallest - PEAK_REACH, tallest + PEAK_REACH + 1);
  const height = Math.max(...complex) - Math.min(...complex);
  const noiseMicrovolts = rms(noise);
  if (!(height > MIN_CLARITY * noiseMicrovolts)) return undefined;

  const floorOver = (noiseRms: number): number => Math.max(MIN_WAVE_OVER_NOISE * noiseRms, MIN_WAVE_SHARE * height);
  const floor = floorOver(noiseMicrovolts);
  const roughOnsetMs = toMs(qrsEdge(levelled(tallest, ASSUMED_ONSET_MS), tallest, -1, floor));
  const wave = levelled(tallest, roughOnsetMs ?? ASSUMED_ONSET_MS);
  const [onset, end] = [-1, 1].map((direction) => qrsEdge(wave, tallest, direction, floor));
  if (toMs(onset) === null || toMs(end) === null) return undefined;

  const slow = movingMean(wave, windowOf(steps(T_REACH_MS)));
  const slowNoise = rms(movingMean(noise, windowOf(steps(T_REACH_MS))));
  const isClear = (peak: number): boolean => Math.abs(slow[peak]) >= floorOver(slowNoise);
  const p = tallestBetween(slow, 0, Math.floor(onset) - PR_SEGMENT);
  const t = tallestBetween(slow, Math.ceil(end) + ST_SEGMENT, Math.round(0.9 * wave.length));
  const calipers = {
    pOnset: isClear(p) ? toMs(edgeOf(movingMean(wave, windowOf(1)), p, -1)) : null,
    qrsOnset: toMs(onset),
    qrsEnd: toMs(end),
    tPeak: slowNoise <= MAX_SLOW_NOISE * height ? toMs(t) : null,
    tEnd: isClear(t) ? toMs(edgeOf(slow, t, 1)) : null,
  };
  return { firstMs: -tallest * BEAT_STEP_MS, microvolts: wave, noiseMicrovolts, calipers };
}
