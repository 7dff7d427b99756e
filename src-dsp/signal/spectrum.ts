import FFT from 'fft.js';

export const powerOfTwoAtLeast = (count: number): number => 2 ** Math.ceil(Math.log2(Math.max(2, count)));

/** Squared magnitudes of the zero-padded samples at `size / 2 + 1` frequencies, from 0 to half the rate. */
export function squaredMagnitudes(samples: ArrayLike<number>, size: number, fft = new FFT(size)): Float64Array {
  const padded = new Float64Array(size);
  padded.set(samples);
  const spectrum = new Float64Array(2 * size);
  fft.realTransform(spectrum, padded);
  const squares = new Float64Array(size / 2 + 1);
  for (let k = 0; k < squares.length; k++) squares[k] = spectrum[2 * k] ** 2 + spectrum[2 * k + 1] ** 2;
  return squares;
}

export interface PowerSpectrum {
  stepHz: number;
  /** One-sided, in the samples' unit squared per hertz. */
  density: Float64Array;
}

/** Welch's estimate: Hann windows that overlap by half, each with its mean removed. `size` is a power of two. */
export function powerSpectrum(samples: Float32Array, rateHz: number, size: number): PowerSpectrum {
  const length = Math.min(size, samples.length);
  const window = Float64Array.from({ length }, (_, i) => Math.sin((Math.PI * i) / length) ** 2);
  const fft = new FFT(size);
  const density = new Float64Array(size / 2 + 1);
  let count = 0;
  for (let start = 0; length > 1 && start + length <= samples.length; start += length >> 1, count++) {
    const piece = samples.subarray(start, start + length);
    const level = piece.reduce((sum, value) => sum + value) / length;
    const squares = squaredMagnitudes(
      window.map((weight, i) => weight * (piece[i] - level)),
      size,
      fft,
    );
    for (let k = 0; k < density.length; k++) density[k] += squares[k];
  }
  const scale = count && 1 / (count * rateHz * window.reduce((sum, weight) => sum + weight * weight, 0));
  return { stepHz: rateHz / size, density: density.map((sum, k) => (k % (size / 2) ? 2 : 1) * scale * sum) };
}
