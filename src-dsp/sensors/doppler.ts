// The fetal rate from a Doppler probe's audio, by two methods that share the sound's envelope.
import { keepTallest, stretchesAbove } from '../methods/stages/rolling-peaks.ts';
import { bandPass } from '../signal/biquad.ts';
import { movingMean } from '../signal/moving-mean.ts';
import { mean, median, quantile } from '../signal/statistics.ts';
import { periodicRate } from './periodicity.ts';
import type { Sensor } from './rate-tracker.ts';

const ENVELOPE_RATE_HZ = 100;
/** Where the heart's walls and valves are heard. */
const SOUND_BAND_HZ = [100, 600] as const;
const RANGE = { minBpm: 50, maxBpm: 240 };
const samplesIn = (seconds: number): number => Math.round(seconds * ENVELOPE_RATE_HZ);
/** Beats stand at least this far above the hiss between them. Steady noise and hum reach about 1.3. */
const MIN_CONTRAST = 1.6;
const BEAT_QUANTILE = 0.97;
const HISS_QUANTILE = 0.3;
const SMOOTHING_SAMPLES = samplesIn(0.05);

const KEPT_SHARE = 0.8;
/** The published method takes one maximum for the whole record, and so loses each beat that is a fifth quieter. */
const MAXIMUM_REACH_SAMPLES = samplesIn(0.22);
const INTEGRATION_SAMPLES = samplesIn(0.15);
const ROLLING_SAMPLES = samplesIn(0.75);
const MIN_INTERVALS = 3;
/** The intervals must all lie this near their median: peaks in noise do not. */
const STEADY_SHARE = 0.15;
/** A longer pause at either end of the window means that a beat was missed there. */
const MAX_EDGE_PERIODS = 1.5;

/** The smoothed envelope, or undefined where nothing stands out in it. */
function beatEnvelope(window: Float32Array): Float32Array | undefined {
  const envelope = movingMean(window, SMOOTHING_SAMPLES);
  return quantile(envelope, BEAT_QUANTILE) > MIN_CONTRAST * quantile(envelope, HISS_QUANTILE) ? envelope : undefined;
}

function byAutocorrelation(window: Float32Array): number {
  // The root keeps one loud beat from outweighing the rest.
  const envelope = beatEnvelope(window)?.map(Math.sqrt);
  return envelope ? periodicRate(envelope, { ...RANGE, rateHz: ENVELOPE_RATE_HZ, minCorrelation: 0.55 }) : NaN;
}

/** Keeps what exceeds 80 % of the maximum, integrates over 150 ms, and takes each stretch above the rolling mean. */
function byPeaks(window: Float32Array): number {
  const envelope = beatEnvelope(window);
  if (!envelope) return NaN;
  const floor = MIN_CONTRAST * quantile(envelope, HISS_QUANTILE);
  const kept = envelope.map((value, i) => {
    const nearby = envelope.subarray(Math.max(0, i - MAXIMUM_REACH_SAMPLES), i + MAXIMUM_REACH_SAMPLES + 1);
    return value > floor && value >= KEPT_SHARE * nearby.reduce((a, b) => Math.max(a, b)) ? value : 0;
  });
  const integrated = movingMean(kept, INTEGRATION_SAMPLES);
  // The integral has a flat top, whose middle is steadier than its maximum. A beat cut by the window's edge has none.
  const middles = stretchesAbove(integrated, movingMean(integrated, ROLLING_SAMPLES))
    .filter(([start, end]) => start > 0 && end < window.length)
    .map(([start, end]) => (start + end) >> 1);
  const beats = keepTallest(middles, integrated, samplesIn(60 / RANGE.maxBpm));
  const intervals = beats.slice(1).map((beat, b) => beat - beats[b]);
  const usual = median(intervals);
  const isSteady = intervals.every((interval) => Math.abs(interval - usual) <= STEADY_SHARE * usual);
  const fillsWindow = Math.max(beats[0], window.length - beats[beats.length - 1]) < MAX_EDGE_PERIODS * usual;
  return intervals.length >= MIN_INTERVALS && isSteady && fillsWindow ? (60 * ENVELOPE_RATE_HZ) / mean(intervals) : NaN;
}

export const DOPPLER: Sensor<'doppler' | 'dopplerPeaks'> = {
  role: 'doppler',
  minRateHz: 500,
  band: (rateHz) => bandPass(2, SOUND_BAND_HZ[0], Math.min(SOUND_BAND_HZ[1], 0.45 * rateHz), rateHz),
  isRectified: true,
  featureRateHz: ENVELOPE_RATE_HZ,
  windowSeconds: { least: 3, most: 4 },
  methods: { doppler: byAutocorrelation, dopplerPeaks: byPeaks },
};
