import { scratch32 } from './scratch.ts';

/** The width of a window that reaches so many samples to each side. */
export function windowOf(reachSamples: number): number {
  return 2 * reachSamples + 1;
}

/**
 * The mean over a window centred on each sample, so with no delay; an even window has its extra sample before. The
 * window shrinks at the ends. NaN samples are left out, and the mean is NaN where less than `minKnownShare` remain.
 */
export function movingMean(values: Float32Array, windowSamples: number, minKnownShare = 0): Float32Array {
  const { length } = values;
  const means = scratch32(length);
  const after = windowSamples - 1 - (windowSamples >> 1);
  let sum = 0;
  let known = 0;
  let width = 0;
  for (let entering = 0; entering < length + after; entering++) {
    if (entering < length) {
      const value = values[entering];
      width++;
      if (!Number.isNaN(value)) {
        sum += value;
        known++;
      }
    }
    if (entering >= windowSamples) {
      const value = values[entering - windowSamples];
      width--;
      if (!Number.isNaN(value)) {
        sum -= value;
        known--;
      }
    }
    if (entering >= after) means[entering - after] = known && known >= minKnownShare * width ? sum / known : NaN;
  }
  return means;
}
