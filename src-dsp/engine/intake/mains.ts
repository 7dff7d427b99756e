import { movingMean, windowOf } from '../../signal/moving-mean.ts';
import { scratch32 } from '../../signal/scratch.ts';
import { median } from '../../signal/statistics.ts';
import { samplesIn, WORK_RATE_HZ } from '../common/timebase.ts';

const NOMINAL_HZ = [50, 60];
/** The hum's amplitude and phase are measured at knots this far apart. */
const KNOT = samplesIn(0.1);
/** Knots each side over which the hum's frequency, and its amplitude and phase, count as steady. */
const FREQUENCY_REACH = 40;
const AMPLITUDE_REACH = 8;
/** How much of the power near a line must be steady for the line to be removed. Noise alone gives about 0.15. */
const STEADY_SHARE = 0.3;
const HIGHEST_HARMONIC = 5;

/** Complex values, one a knot or one a sample. */
interface Phasors {
  re: Float32Array;
  im: Float32Array;
}

interface Hum extends Phasors {
  /** Low where a beat, a pop or a fault makes the knot unreliable. */
  trust: Float32Array;
}

const phasors = (length: number): Phasors => ({ re: scratch32(length), im: scratch32(length) });

/** A unit oscillator whose phase advances by `steps[k]` radians a sample after knot k. */
function oscillator(steps: Float64Array, harmonic: number, length: number): Phasors {
  const wave = phasors(length);
  let cos = 1;
  let sin = 0;
  for (let k = 0, i = 0; i < length; k++) {
    const stepCos = Math.cos(harmonic * steps[k]);
    const stepSin = Math.sin(harmonic * steps[k]);
    for (const end = Math.min(length, i + KNOT); i < end; i++) {
      wave.re[i] = cos;
      wave.im[i] = sin;
      const turned = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = turned;
    }
  }
  return wave;
}

/** Demodulates the lead's second difference, which has no offset or drift, under a triangle at each knot. */
function measure(lead: Float32Array, usable: Uint8Array, wave: Phasors, knots: number): Hum {
  const hum = { ...phasors(knots), trust: scratch32(knots) };
  const weights = scratch32(knots);
  const powers = scratch32(knots);
  const { re: cos, im: sin } = wave;
  for (let k = 0; k < knots - 1; k++) {
    const origin = k * KNOT;
    const start = Math.max(1, origin);
    const end = Math.min(lead.length - 1, origin + KNOT);
    if (end <= start || !usable[start - 1] || !usable[end]) continue;
    let re = 0;
    let im = 0;
    let lateRe = 0;
    let lateIm = 0;
    let power = 0;
    for (let i = start; i < end; i++) {
      const bend = lead[i - 1] - 2 * lead[i] + lead[i + 1];
      const inPhase = bend * cos[i];
      const quadrature = -bend * sin[i];
      re += inPhase;
      im += quadrature;
      lateRe += inPhase * (i - origin);
      lateIm += quadrature * (i - origin);
      power += bend * bend;
    }
    const lateWeight = ((end - start) * (start + end - 1 - 2 * origin)) / 2 / KNOT;
    hum.re[k] += re - lateRe / KNOT;
    hum.im[k] += im - lateIm / KNOT;
    hum.re[k + 1] += lateRe / KNOT;
    hum.im[k + 1] += lateIm / KNOT;
    weights[k] += end - start - lateWeight;
    weights[k + 1] += lateWeight;
    powers[k] += power;
    powers[k + 1] += power;
  }
  const usualPower = median(powers.filter((power) => power > 0));
  for (let k = 0; k < knots; k++) {
    if (!weights[k] || !powers[k]) continue;
    hum.re[k] /= weights[k];
    hum.im[k] /= weights[k];
    hum.trust[k] = Math.min(1, (1.5 * usualPower) / powers[k]) * (weights[k] / KNOT) ** 4;
  }
  return hum;
}

/** Each knot's phasor times the conjugate of an earlier one's, scaled so that a pure tone sums to 1. */
function turnOver({ re, im, trust }: Hum, lag: number): Phasors {
  const turn = phasors(re.length);
  let total = 0;
  for (let k = lag; k < re.length; k++) {
    const weight = trust[k] * trust[k - lag];
    turn.re[k - (lag >> 1)] = weight * (re[k] * re[k - lag] + im[k] * im[k - lag]);
    turn.im[k - (lag >> 1)] = weight * (im[k] * re[k - lag] - re[k] * im[k - lag]);
    total += (weight * (re[k] ** 2 + im[k] ** 2 + re[k - lag] ** 2 + im[k - lag] ** 2)) / 2;
  }
  for (let k = 0; k < re.length && total; k++) {
    turn.re[k] /= total;
    turn.im[k] /= total;
  }
  return turn;
}

function steadyShare(turn: Phasors): number {
  const sum = (values: Float32Array): number => values.reduce((a, b) => a + b, 0);
  return Math.hypot(sum(turn.re), sum(turn.im));
}

/** Two moving means in a row: a triangular window. */
function smooth(values: Float32Array, reach: number): Float32Array {
  const width = windowOf(reach >> 1);
  return movingMean(movingMean(values, width), width);
}

/** The oscillator's steps, corrected by how fast the hum turns against it. All leads share one supply. */
function retune(steps: Float64Array, turns: Phasors[], lag: number): Float64Array {
  const sum = phasors(steps.length);
  for (const turn of turns) {
    const weight = steadyShare(turn) ** 2;
    for (let k = 0; k < steps.length; k++) {
      sum.re[k] += weight * turn.re[k];
      sum.im[k] += weight * turn.im[k];
    }
  }
  const re = smooth(sum.re, FREQUENCY_REACH);
  const im = smooth(sum.im, FREQUENCY_REACH);
  return steps.map((step, k) => step + Math.atan2(im[k], re[k]) / (lag * KNOT));
}

/** A trusted moving mean, applied again to what it leaves, so that it follows a swelling hum. */
function follow(values: Float32Array, trust: Float32Array): Float32Array {
  const weights = smooth(trust, AMPLITUDE_REACH);
  const fit = scratch32(values.length);
  for (let pass = 0; pass < 2; pass++) {
    const rest = smooth(
      values.map((value, k) => trust[k] * (value - fit[k])),
      AMPLITUDE_REACH,
    );
    for (let k = 0; k < fit.length; k++) if (weights[k] > 1e-6) fit[k] += rest[k] / weights[k];
  }
  return fit;
}

function subtract(lead: Float32Array, hum: Hum, wave: Phasors, steps: Float64Array, harmonic: number): void {
  const re = follow(hum.re, hum.trust);
  const im = follow(hum.im, hum.trust);
  const { re: cos, im: sin } = wave;
  for (let k = 0, i = 0; i < lead.length; k++) {
    // Undoes the second difference's gain, and doubles for the negative frequency.
    const scale = 2 / (2 * Math.cos(harmonic * steps[k]) - 2);
    const reSlope = (scale * (re[k + 1] - re[k])) / KNOT;
    const imSlope = (scale * (im[k + 1] - im[k])) / KNOT;
    let a = scale * re[k];
    let b = scale * im[k];
    for (const end = Math.min(lead.length, i + KNOT); i < end; i++, a += reSlope, b += imSlope) {
      lead[i] -= a * cos[i] - b * sin[i];
    }
  }
}

/** Removes hum near 50 or 60 Hz and its harmonics in place, following its frequency. Leads with none are untouched. */
export function removeMains(leads: Float32Array[], usable: Uint8Array[]): void {
  const { length } = leads[0];
  const knots = Math.ceil(length / KNOT) + 1;
  for (const nominalHz of NOMINAL_HZ) {
    let steps: Float64Array = new Float64Array(knots).fill((2 * Math.PI * nominalHz) / WORK_RATE_HZ);
    const measureAll = (wave: Phasors): Hum[] => leads.map((lead, c) => measure(lead, usable[c], wave, knots));

    const roughTurns = measureAll(oscillator(steps, 1, length)).map((hum) => turnOver(hum, 2));
    if (roughTurns.every((turn) => steadyShare(turn) < STEADY_SHARE)) continue;
    steps = retune(steps, roughTurns, 2);
    const fineTurns = measureAll(oscillator(steps, 1, length)).map((hum) => turnOver(hum, 6));
    steps = retune(steps, fineTurns, 6);

    for (let harmonic = 1; harmonic <= HIGHEST_HARMONIC; harmonic++) {
      // A harmonic that folds down to nearly 0 Hz goes with the drift.
      if (Math.cos(harmonic * steps[0]) > 0.97) continue;
      const wave = oscillator(steps, harmonic, length);
      measureAll(wave).forEach((hum, c) => {
        if (steadyShare(turnOver(hum, 3)) > STEADY_SHARE) subtract(leads[c], hum, wave, steps, harmonic);
      });
    }
  }
}
