// The window method and frequency sampling, with the conventions of SciPy's firwin and firwin2.
// Frequencies are in radians per sample.
import FFT from 'fft.js';
import type { BandEdges } from '../../model/filter.ts';
import { clamp } from '../statistics.ts';
import { powerOfTwoAtLeast } from '../spectrum.ts';
import { sinc } from './sinc.ts';

const { PI, cos } = Math;
/** Doubles hold no more, and a larger shape would overflow the Bessel function. */
const MAX_KAISER_ATTENUATION_DB = 300;

/** The weight at a position from -1 (the first tap) to 1 (the last). */
export type Window = (position: number) => number;

export const WINDOWS = {
  hamming: (x) => 0.54 + 0.46 * cos(PI * x),
  hann: (x) => 0.5 + 0.5 * cos(PI * x),
  blackman: (x) => 0.42 + 0.5 * cos(PI * x) + 0.08 * cos(2 * PI * x),
  bartlett: (x) => 1 - Math.abs(x),
  rectangular: () => 1,
} satisfies Record<string, Window>;

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > sum * Number.EPSILON; k++) sum += term *= (x / (2 * k)) ** 2;
  return sum;
}

/** The Kaiser window with the most attenuation that this length can give over this transition, by Kaiser's formulas. */
export function kaiserWindow(tapCount: number, transition: number): Window {
  const db = Math.min(MAX_KAISER_ATTENUATION_DB, 2.285 * (tapCount - 1) * transition + 7.95);
  const beta = db > 50 ? 0.1102 * (db - 8.7) : db > 21 ? 0.5842 * (db - 21) ** 0.4 + 0.07886 * (db - 21) : 0;
  const centre = besselI0(beta);
  return (x) => besselI0(beta * Math.sqrt(1 - x * x)) / centre;
}

/** An ideal band, windowed, with unit gain in its middle. From 0 it is a low-pass, and up to π a high-pass. */
export function windowedBand(tapCount: number, low: number, high: number, window: Window): Float64Array {
  const middle = (tapCount - 1) / 2;
  const taps = Float64Array.from({ length: tapCount }, (_, n) => {
    const k = n - middle;
    return (high * sinc(high * k) - low * sinc(low * k)) * window(k / middle);
  });
  const centre = low === 0 ? 0 : high === PI ? PI : (low + high) / 2;
  const gain = taps.reduce((sum, tap, n) => sum + tap * cos(centre * (n - middle)), 0);
  return taps.map((tap) => tap / gain);
}

/** The inverse transform of samples of the wanted response, ramps included, under a Hamming window. */
export function frequencySampled(tapCount: number, [s1, p1, p2, s2]: BandEdges): Float64Array {
  const size = 2 * powerOfTwoAtLeast(tapCount);
  const middle = (tapCount - 1) / 2;
  const spectrum = new Float64Array(2 * size);
  for (let k = 0; k < size / 2; k++) {
    const omega = (2 * PI * k) / size;
    const gain = clamp(Math.min((omega - s1) / (p1 - s1), (s2 - omega) / (s2 - p2)), 0, 1);
    spectrum[2 * k] = gain * cos(omega * middle);
    spectrum[2 * k + 1] = -gain * Math.sin(omega * middle);
  }
  // The negative frequencies are left empty, which halves the real part.
  const time = new Float64Array(2 * size);
  new FFT(size).inverseTransform(time, spectrum);
  return Float64Array.from({ length: tapCount }, (_, n) => 2 * time[2 * n] * WINDOWS.hamming((n - middle) / middle));
}
