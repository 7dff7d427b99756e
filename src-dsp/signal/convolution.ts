import FFT from 'fft.js';
import { powerOfTwoAtLeast } from './spectrum.ts';

/** From this length on, the FFT is the faster way. */
const FFT_FROM_TAPS = 48;

/** The full convolution, `samples.length + taps.length - 1` long. */
export function convolve(samples: ArrayLike<number>, taps: ArrayLike<number>): Float64Array {
  const output = new Float64Array(Math.max(0, samples.length + taps.length - 1));
  if (taps.length >= FFT_FROM_TAPS) overlapAdd(samples, taps, output);
  else
    for (let i = 0; i < samples.length; i++)
      for (let k = 0; k < taps.length; k++) output[i + k] += samples[i] * taps[k];
  return output;
}

/** The taps are real, so each transform carries two blocks: one as its real part and one as its imaginary part. */
function overlapAdd(samples: ArrayLike<number>, taps: ArrayLike<number>, output: Float64Array): void {
  const size = powerOfTwoAtLeast(4 * taps.length);
  const step = size - taps.length + 1;
  const fft = new FFT(size);
  const [time, spectrum, response] = [0, 0, 0].map(() => new Float64Array(2 * size));
  for (let k = 0; k < taps.length; k++) time[2 * k] = taps[k];
  fft.transform(response, time);

  for (let start = 0; start < samples.length; start += 2 * step) {
    time.fill(0);
    for (let part = 0, from = start; part < 2; part++, from += step) {
      for (let i = 0, end = Math.min(step, samples.length - from); i < end; i++) time[2 * i + part] = samples[from + i];
    }
    fft.transform(spectrum, time);
    for (let k = 0; k < 2 * size; k += 2) {
      const real = spectrum[k] * response[k] - spectrum[k + 1] * response[k + 1];
      spectrum[k + 1] = spectrum[k] * response[k + 1] + spectrum[k + 1] * response[k];
      spectrum[k] = real;
    }
    fft.inverseTransform(time, spectrum);
    for (let part = 0, from = start; part < 2; part++, from += step) {
      for (let i = 0, end = Math.min(size, output.length - from); i < end; i++) output[from + i] += time[2 * i + part];
    }
  }
}

/** Runs a linear-phase filter and takes out its delay (to half a sample, where its length is even). */
export function filterCentred(samples: Float32Array, taps: ArrayLike<number>): Float32Array {
  // Mirrored ends keep an electrode's offset from entering as a step.
  const pad = taps.length >> 1;
  const last = samples.length - 1;
  const padded = new Float32Array(samples.length + 2 * pad);
  padded.set(samples, pad);
  for (let i = 1; i <= pad; i++) {
    padded[pad - i] = samples[Math.min(i, last)];
    padded[pad + last + i] = samples[Math.max(0, last - i)];
  }
  return new Float32Array(convolve(padded, taps).subarray(2 * pad, 2 * pad + samples.length));
}

/** How well the template matches with its sample `anchor` laid on each sample of the signal. */
export function correlate(samples: Float32Array, template: Float32Array, anchor: number): Float32Array {
  const delay = template.length - 1 - anchor;
  return new Float32Array(convolve(samples, template.toReversed()).subarray(delay, delay + samples.length));
}
