import { scratch32 } from '../../signal/scratch.ts';
import { median } from '../../signal/statistics.ts';
import { isKnown } from '../../trace/series.ts';

/** Every sample of the average must rest on this share of the beats. Some do not where the mother's QRS is in phase with the fetus's. */
const MIN_COVERAGE = 0.3;

export interface Average {
  signal: Float32Array;
  /** Half the difference of two averages of different beats: the signal cancels, and noise like the average's stays. */
  noise: Float32Array;
}

/** The weighted mean of the beats that begin at `origins`, which may lie between samples. A noisy beat counts for less. */
export function averageBeats(lead: Float32Array, origins: readonly number[], length: number): Average | undefined {
  const beats = origins.map((origin) => readBeat(lead, origin, length));
  const plain = weightedMean(beats, () => 1);
  const variances = beats.map((beat) => varianceAbout(beat, plain.mean));
  const usual = median(variances.filter(isKnown));
  if (!(usual > 0) || plain.weights.some((count) => count < MIN_COVERAGE * beats.length)) return undefined;
  const weightOf = (b: number): number => 1 / Math.max(variances[b], usual) || 0;
  // In turns of two, so that a disturbance of every other beat does not all fall into one half.
  const [first, second] = [0, 1].map(
    (half) => weightedMean(beats, (b) => ((b >> 1) % 2 === half ? weightOf(b) : 0)).mean,
  );
  return {
    signal: first.map((value, k) => (value + second[k]) / 2),
    noise: first.map((value, k) => (value - second[k]) / 2),
  };
}

function readBeat(lead: Float32Array, origin: number, length: number): Float32Array {
  const whole = Math.floor(origin);
  const beat = scratch32(length);
  for (let k = 0, i = whole; k < length; k++, i++) beat[k] = lead[i] + (origin - whole) * (lead[i + 1] - lead[i]);
  return beat;
}

function weightedMean(
  beats: readonly Float32Array[],
  weightOf: (b: number) => number,
): Record<'mean' | 'weights', Float32Array> {
  const sums = new Float32Array(beats[0].length);
  const weights = new Float32Array(sums.length);
  for (let b = 0; b < beats.length; b++) {
    const beat = beats[b];
    const weight = weightOf(b);
    for (let k = 0; weight && k < beat.length; k++) {
      if (!isKnown(beat[k])) continue;
      sums[k] += weight * beat[k];
      weights[k] += weight;
    }
  }
  return { mean: sums.map((sum, k) => sum / weights[k]), weights };
}

function varianceAbout(beat: Float32Array, mean: Float32Array): number {
  let sum = 0;
  let count = 0;
  for (let k = 0; k < beat.length; k++) {
    if (!isKnown(beat[k])) continue;
    sum += (beat[k] - mean[k]) ** 2;
    count++;
  }
  return sum / count;
}
