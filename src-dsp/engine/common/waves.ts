// Small operations on stretches of signal that several stages share. Loops over samples belong in named functions like
// these: V8 throws away a callback's machine code at each full collection, and compiling it again costs more than running it.
import { scratch32 } from '../../signal/scratch.ts';
import { quantileInPlace } from '../../signal/statistics.ts';

const TAPS = 6;
const FRACTIONS = 64;
/** Lanczos kernels for each fraction of a sample. */
const SHIFTS = Array.from({ length: FRACTIONS + 1 }, (_, fraction) => {
  const sinc = (x: number): number => (x ? Math.sin(Math.PI * x) / (Math.PI * x) : 1);
  const kernel = Float64Array.from({ length: TAPS }, (_, tap) => {
    const distance = tap - 2 - fraction / FRACTIONS;
    return sinc(distance) * sinc(distance / 3);
  });
  const gain = kernel.reduce((sum, tap) => sum + tap);
  return kernel.map((tap) => tap / gain);
});

/** Fills `out` with the signal from a position that may lie between samples. Outside the signal it is 0. */
export function readShifted(signal: Float32Array, position: number, out: Float32Array): Float32Array {
  const whole = Math.floor(position);
  const kernel = SHIFTS[Math.round((position - whole) * FRACTIONS)];
  const first = (whole - 2) | 0;
  if (first >= 0 && first + out.length + TAPS <= signal.length) {
    const k0 = kernel[0],
      k1 = kernel[1],
      k2 = kernel[2],
      k3 = kernel[3],
      k4 = kernel[4],
      k5 = kernel[5];
    let x0 = signal[first],
      x1 = signal[first + 1],
      x2 = signal[first + 2],
      x3 = signal[first + 3],
      x4 = signal[first + 4];
    for (let i = 0; i < out.length; i++) {
      const x5 = signal[first + 5 + i];
      out[i] = k0 * x0 + k1 * x1 + k2 * x2 + (k3 * x3 + k4 * x4 + k5 * x5);
      x0 = x1;
      x1 = x2;
      x2 = x3;
      x3 = x4;
      x4 = x5;
    }
    return out;
  }
  for (let i = 0; i < out.length; i++) {
    let sum = 0;
    for (let tap = Math.max(0, -first - i); tap < TAPS && first + i + tap < signal.length; tap++) {
      sum += kernel[tap] * signal[first + i + tap];
    }
    out[i] = sum;
  }
  return out;
}

/** Σ a[i] × b[offset + i]. */
export function dot(a: Float32Array, b: Float32Array, offset = 0): number {
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < a.length; i += 2) {
    even += a[i] * b[offset + i];
    odd += a[i + 1] * b[offset + i + 1];
  }
  return even + odd + (i < a.length ? a[i] * b[offset + i] : 0);
}

/** As `dot`, in double precision. One function for both kinds of array would be compiled well for neither. */
export function inner(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** target[offset + i] += scale × source[i], as far as the target reaches. */
export function addScaled(target: Float32Array, source: Float32Array, scale: number, offset = 0): void {
  const shift = offset | 0;
  const end = Math.min(source.length, target.length - shift) | 0;
  for (let i = shift < 0 ? -shift : 0; i < end; i++) target[shift + i] += scale * source[i];
}

/** In place. */
export function scaleBy(signal: Float32Array, scale: number): Float32Array {
  for (let i = 0; i < signal.length; i++) signal[i] *= scale;
  return signal;
}

/** Each sample's absolute value, times a scale. */
export function sizesOf(signal: Float32Array, scale = 1): Float32Array {
  const sizes = scratch32(signal.length);
  for (let i = 0; i < signal.length; i++) sizes[i] = Math.abs(signal[i] * scale);
  return sizes;
}

/** energy[i] += weight × the squared signal, which counts up to `highest`. */
export function addSquares(energy: Float32Array, signal: Float32Array, weight: number, highest = Infinity): void {
  for (let i = 0; i < energy.length; i++) {
    const square = signal[i] * signal[i];
    energy[i] += weight * (square > highest ? highest : square);
  }
}

/** out[i] += Σ taps[k] × signal[i + k - centre] over a stretch. Outside the signal it is 0. */
export function correlate(
  out: Float32Array,
  signal: Float32Array,
  taps: Float64Array,
  start: number,
  end: number,
): void {
  const count = taps.length;
  const centre = count >> 1;
  const lastWhole = Math.min(end, signal.length - centre);
  for (let i = start; i < end;) {
    if (i < centre || i + 4 > lastWhole) {
      let sum = 0;
      const lastTap = Math.min(count, signal.length + centre - i);
      for (let k = Math.max(0, centre - i); k < lastTap; k++) sum += taps[k] * signal[i - centre + k];
      out[i++] += sum;
      continue;
    }
    // Four outputs at a time share each loaded sample.
    let j = i - centre;
    let a = 0,
      b = 0,
      c = 0,
      d = 0;
    let x0 = signal[j],
      x1 = signal[j + 1],
      x2 = signal[j + 2];
    for (let k = 0; k < count; k++, j++) {
      const x3 = signal[j + 3];
      const tap = taps[k];
      a += tap * x0;
      b += tap * x1;
      c += tap * x2;
      d += tap * x3;
      x0 = x1;
      x1 = x2;
      x2 = x3;
    }
    out[i++] += a;
    out[i++] += b;
    out[i++] += c;
    out[i++] += d;
  }
}

/** Indexes of the samples above a floor that are the highest within `spacing` samples. */
export function findPeaks(
  trace: Float32Array,
  floor: number,
  spacing: number,
  start = 0,
  end = trace.length,
): number[] {
  const peaks: number[] = [];
  for (let i = Math.max(1, start), last = Math.min(end, trace.length - 1); i < last; i++) {
    const height = trace[i];
    if (!(height > floor) || height <= trace[i - 1] || height < trace[i + 1]) continue;
    const previous = peaks.length - 1;
    if (previous < 0 || i - peaks[previous] > spacing) peaks.push(i);
    else if (height > trace[peaks[previous]]) peaks[previous] = i;
  }
  return peaks;
}

/** The top of the parabola through a peak and its two neighbours, in samples from the peak. */
export function peakOffset(before: number, at: number, after: number): number {
  const bend = before - 2 * at + after;
  return bend < 0 ? Math.max(-1, Math.min(1, (before - after) / (2 * bend))) : 0;
}

const MOST_PROBES = 4096;
const sizes = new Float64Array(MOST_PROBES);

/** The standard deviation of the noise under sparse pulses, from every `stride`-th non-zero sample; 0 if none. */
export function noiseLevel(signal: Float32Array, start = 0, end = signal.length, stride = 23): number {
  const first = Math.max(0, start) | 0;
  const last = Math.min(end, signal.length) | 0;
  const step = Math.max(stride, Math.ceil((last - first) / MOST_PROBES)) | 0;
  let count = 0;
  for (let i = first; i < last; i += step) if (signal[i] !== 0) sizes[count++] = Math.abs(signal[i]);
  return count ? 1.4826 * quantileInPlace(sizes.subarray(0, count), 0.5) : 0;
}

/** The noise level of each block of a signal. */
export function blockNoises(signal: Float32Array, blockLength: number): number[] {
  const levels: number[] = [];
  for (let start = 0; start < signal.length; start += blockLength)
    levels.push(noiseLevel(signal, start, start + blockLength, 5));
  return levels;
}
