import { bandPass, type Biquad, filterZeroPhase, notch } from '../../signal/biquad.ts';
import { median } from '../../signal/statistics.ts';
import { METHOD_RATE_HZ, samplesIn, type Trace } from '../definition/method.ts';

const MAINS = [...notch(50, 2, METHOD_RATE_HZ), ...notch(60, 2, METHOD_RATE_HZ)];
const FILTER_PAD_SAMPLES = samplesIn(500);

export function mapTraces(traces: readonly Trace[], change: (samples: Float32Array) => Float32Array): Trace[] {
  return traces.map(({ label, samples }) => ({ label, samples: change(samples) }));
}

export function filterBothWays(sections: readonly Biquad[], samples: Float32Array): Float32Array {
  return filterZeroPhase(sections, samples, FILTER_PAD_SAMPLES);
}

export function keepBand(samples: Float32Array, lowHz: number, highHz: number): Float32Array {
  return filterBothWays(bandPass(2, lowHz, highHz, METHOD_RATE_HZ), samples);
}

export function removeMains(samples: Float32Array): Float32Array {
  return filterBothWays(MAINS, samples);
}

export function squared(samples: Float32Array): Float32Array {
  const squares = new Float32Array(samples.length);
  for (let i = 0; i < samples.length; i++) squares[i] = samples[i] * samples[i];
  return squares;
}

export function scaled(samples: Float32Array, gain: number): Float32Array {
  const result = new Float32Array(samples.length);
  for (let i = 0; i < samples.length; i++) result[i] = gain * samples[i];
  return result;
}

/** Adds `gain` times `source` to `target`, in place. */
export function addScaled(target: Float32Array, source: Float32Array, gain: number): Float32Array {
  for (let i = 0; i < target.length; i++) target[i] += gain * source[i];
  return target;
}

export function difference(a: Float32Array, b: Float32Array): Float32Array {
  return addScaled(a.slice(), b, -1);
}

/** The index of the greatest sample in a half-open range, which may reach past the ends. */
export function indexOfMaximum(samples: ArrayLike<number>, start: number, end: number): number {
  let best = Math.max(0, start);
  for (let i = best + 1, stop = Math.min(end, samples.length); i < stop; i++) if (samples[i] > samples[best]) best = i;
  return best;
}

/** The greatest sample of each window. With windows that hold a beat each, these are heights of beats. */
function windowMaxima(samples: Float32Array, windowSamples: number): number[] {
  return Array.from(
    { length: Math.max(1, Math.floor(samples.length / windowSamples)) },
    (_, w) => samples[indexOfMaximum(samples, w * windowSamples, (w + 1) * windowSamples)],
  );
}

/** The height of a usual beat, whatever a few artefacts reach. */
export function typicalPeak(samples: Float32Array, windowSamples: number): number {
  return median(windowMaxima(samples, windowSamples));
}

/** The signal the way up in which its usual peak is the taller. */
export function upright(samples: Float32Array, windowSamples: number): Float32Array {
  const inverted = scaled(samples, -1);
  return typicalPeak(inverted, windowSamples) > typicalPeak(samples, windowSamples) ? inverted : samples;
}
