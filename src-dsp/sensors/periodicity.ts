import { mean } from '../signal/statistics.ts';

interface PeriodSearch {
  rateHz: number;
  minBpm: number;
  maxBpm: number;
  /** A signal must resemble itself one period later at least this well. Noise does not. */
  minCorrelation: number;
}

/** A rhythm repeats at every multiple of its period: the shortest lag that is nearly the best is the period. */
const NEARLY_BEST = 0.8;
/** The newest beats must still fit, so that a rate is not held after its signal has gone. */
const RECENT_PERIODS = 1.5;

/** Pearson's correlation of the samples from `start` on with those `lag` earlier. */
function correlation(samples: Float32Array, lag: number, start = lag): number {
  const later = samples.subarray(start);
  const earlier = samples.subarray(start - lag, samples.length - lag);
  const [laterMean, earlierMean] = [mean(later), mean(earlier)];
  let product = 0;
  let laterPower = 0;
  let earlierPower = 0;
  for (let i = 0; i < later.length; i++) {
    const a = later[i] - laterMean;
    const b = earlier[i] - earlierMean;
    product += a * b;
    laterPower += a * a;
    earlierPower += b * b;
  }
  return product / Math.sqrt(laterPower * earlierPower) || 0;
}

/** The rate at which a window of samples repeats, by autocorrelation. NaN where it does not. */
export function periodicRate(samples: Float32Array, { rateHz, minBpm, maxBpm, minCorrelation }: PeriodSearch): number {
  const shortest = Math.floor((60 * rateHz) / maxBpm);
  const longest = Math.min(Math.ceil((60 * rateHz) / minBpm), Math.floor(samples.length / (1 + RECENT_PERIODS)));
  // From the very shortest lags, so that a hum faster than any heart is not taken at a multiple of its period.
  const scores = Array.from({ length: longest + 2 }, (_, lag) => correlation(samples, lag));
  const peaks = [...scores.keys()].filter((lag) => scores[lag] > scores[lag - 1] && scores[lag] >= scores[lag + 1]);
  const best = Math.max(...peaks.map((lag) => scores[lag]));
  const lag = peaks.find((lag) => scores[lag] >= NEARLY_BEST * best);
  if (lag === undefined || lag < shortest || scores[lag] < minCorrelation) return NaN;
  if (correlation(samples, lag, samples.length - Math.floor(RECENT_PERIODS * lag)) < minCorrelation) return NaN;
  const [before, at, after] = scores.slice(lag - 1, lag + 2);
  return (60 * rateHz) / (lag + (0.5 * (before - after)) / (before - 2 * at + after));
}
