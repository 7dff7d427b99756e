import { bandPass } from '../signal/biquad.ts';
import { periodicRate } from './periodicity.ts';
import type { Sensor } from './rate-tracker.ts';

const WAVE_RATE_HZ = 50;
const PULSE_BAND_HZ = [0.5, 8] as const;

function byAutocorrelation(wave: Float32Array): number {
  // The slope shows each upstroke and little of breathing, whichever way up the sensor counts.
  const slope = wave.subarray(1).map((value, i) => value - wave[i]);
  return periodicRate(slope, { rateHz: WAVE_RATE_HZ, minBpm: 35, maxBpm: 220, minCorrelation: 0.6 });
}

/** The mother's rate from a finger sensor's light counts. */
export const PULSE: Sensor<'pulse'> = {
  role: 'ppg',
  minRateHz: 20,
  band: (rateHz) => bandPass(2, ...PULSE_BAND_HZ, rateHz),
  isRectified: false,
  featureRateHz: WAVE_RATE_HZ,
  windowSeconds: { least: 5, most: 6 },
  methods: { pulse: byAutocorrelation },
};
