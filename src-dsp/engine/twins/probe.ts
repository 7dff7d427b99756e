// How well each twin's signature, or both at once, explains a short stretch of the leads.
import type { Lead } from '../common/lead.ts';
import { samplesIn } from '../common/timebase.ts';
import { blockNoises, dot, readShifted } from '../common/waves.ts';
import { energyOf, overlapOf, type Signature, SIGNATURE_REACH } from './signature.ts';

const NOISE_BLOCK = samplesIn(2);
/** A complex is sought this far from its mark, which may lie on a side lobe, in steps of half a sample. */
const SHIFT_REACH = samplesIn(0.024);
const STEPS_PER_SAMPLE = 2;
/** Reading between samples needs so many more on each side. */
const MARGIN = 3;
/** Noise lies in the band of the complexes, so along one of them it has this many times a sample's variance. */
const NOISE_COLOUR = 3;
/** The share of a beat's energy by which it differs from the average along any one shape. */
const SHAPE_SPREAD = 0.01;
/** One over the variance of a beat's size, which breathing changes by about a fifth. */
const SIZE_PRECISION = 25;
/** What it costs that a second complex may lie anywhere in the stretch. */
const PLACING_COST = 1;
/** Muscle noise comes in short bursts, so up to this many times the block's level is still noise. */
const NOISE_ALLOWANCE = 1.5;

/** Scores are log-likelihood ratios against noise alone. */
export interface LoneFit {
  score: number;
  position: number;
  /** The energy, over the noise, that the signature explains at its best size. */
  explained: number;
}

export interface PairFit {
  score: number;
  /** Of the first twin's complex, and of the second's. */
  positions: number[];
}

/** The signatures' products with the leads at each step of a stretch. */
interface Products {
  start: number;
  weights: number[];
  products: Float32Array[];
  energies: number[];
  variance: number;
}

/** A function of whole samples, at each step from 0 to `length`. */
function atSteps(length: number, valueAt: (sample: number) => number): Float32Array {
  const whole = new Float32Array(length + 1 + 2 * MARGIN);
  for (let i = 0; i < whole.length; i++) whole[i] = valueAt(i - MARGIN);
  const halves = readShifted(whole, MARGIN + 0.5, new Float32Array(length));
  const steps = new Float32Array(STEPS_PER_SAMPLE * length + 1);
  for (let s = 0; s < steps.length; s++) steps[s] = s & 1 ? halves[s >> 1] : whole[MARGIN + (s >> 1)];
  return steps;
}

function topOf(values: Float32Array): number {
  let top = 0;
  for (let i = 1; i < values.length; i++) if (values[i] > values[top]) top = i;
  return top;
}

function fitEach({ start, products, energies, variance }: Products): LoneFit[] {
  return products.map((own, k) => {
    const top = topOf(own);
    const precision = energies[k] / variance + SIZE_PRECISION;
    const pull = own[top] / variance + SIZE_PRECISION;
    return {
      score: (pull ** 2 / precision - SIZE_PRECISION - Math.log(precision / SIZE_PRECISION)) / 2,
      position: start + top / STEPS_PER_SAMPLE,
      explained: own[top] ** 2 / energies[k] || 0,
    };
  });
}

/** `bands` are the leads in the fetal band, without the mother and with both twins. */
export class Probe {
  private readonly bands: readonly Lead[];
  private readonly signatures: readonly Signature[];
  private readonly noises: number[][];

  constructor(bands: readonly Lead[], signatures: readonly Signature[]) {
    this.bands = bands;
    this.signatures = signatures;
    this.noises = bands.map(({ signal }) => blockNoises(signal, NOISE_BLOCK));
  }

  /** Each twin as the only one at a mark, and the energy there that neither the better one nor noise accounts for. */
  one(mark: number): { fits: LoneFit[]; unexplained: number } {
    const products = this.productsIn(mark, mark);
    const fits = fitEach(products);
    const at = Math.round(mark);
    let energy = 0;
    products.weights.forEach((weight, c) => {
      const around = this.bands[c].signal.subarray(Math.max(0, at - SIGNATURE_REACH), at + SIGNATURE_REACH + 1);
      if (weight) energy += weight * dot(around, around) - NOISE_ALLOWANCE * around.length;
    });
    return { fits, unexplained: energy - Math.max(fits[0].explained, fits[1].explained) };
  }

  /** Between two near marks: each twin as the only one, and both with the first twin leading and with the second. */
  two(from: number, to: number): { fits: LoneFit[]; pairs: PairFit[] } {
    const all = this.productsIn(from, to);
    const { start, weights, products, energies, variance } = all;
    const last = products[0].length - 1;
    const length = last / STEPS_PER_SAMPLE;
    const [first, second] = this.signatures;
    const overlaps = atSteps(2 * length, (i) => overlapOf(first, second, weights, i - length));
    const [a, b] = energies.map((energy) => energy / variance + SIZE_PRECISION);
    const pairs: PairFit[] = [0, 1].map(() => ({ score: -Infinity, positions: [from, to] }));
    for (let apart = -last; apart <= last; apart++) {
      const shared = overlaps[last + apart] / variance;
      const determinant = a * b - shared ** 2;
      const cost = SIZE_PRECISION + Math.log(determinant / SIZE_PRECISION ** 2) / 2 + PLACING_COST;
      const best = pairs[apart < 0 ? 1 : 0];
      for (let i = Math.max(0, -apart); i <= Math.min(last, last - apart); i++) {
        const u = products[0][i] / variance + SIZE_PRECISION;
        const v = products[1][i + apart] / variance + SIZE_PRECISION;
        const score = (b * u * u - 2 * shared * u * v + a * v * v) / determinant / 2 - cost;
        if (score <= best.score) continue;
        best.score = score;
        best.positions = [start + i / STEPS_PER_SAMPLE, start + (i + apart) / STEPS_PER_SAMPLE];
      }
    }
    return { fits: fitEach(all), pairs };
  }

  private productsIn(from: number, to: number): Products {
    const start = Math.round(from) - SHIFT_REACH;
    const length = Math.round(to) + SHIFT_REACH - start;
    const weights = this.bands.map(({ usable }, c) =>
      usable[Math.round(from)] ? 1 / (this.noises[c][Math.floor(from / NOISE_BLOCK)] || Infinity) ** 2 : 0,
    );
    const stretches = this.bands.map(({ signal }) =>
      readShifted(
        signal,
        start - MARGIN - SIGNATURE_REACH,
        new Float32Array(length + 1 + 2 * (MARGIN + SIGNATURE_REACH)),
      ),
    );
    const products = this.signatures.map((signature) =>
      atSteps(length, (i) => {
        let sum = 0;
        for (let c = 0; c < signature.length; c++) sum += weights[c] * dot(signature[c], stretches[c], i + MARGIN);
        return sum;
      }),
    );
    const energies = this.signatures.map((signature) => energyOf(signature, weights));
    const explained = Math.max(...products.map((own, k) => own[topOf(own)] ** 2 / energies[k] || 0));
    return { start, weights, products, energies, variance: NOISE_COLOUR + SHAPE_SPREAD * explained };
  }
}
