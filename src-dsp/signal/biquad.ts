import { scratch32 } from './scratch.ts';

/** One second-order section, with a0 = 1. */
export interface Biquad {
  b0: number;
  b1: number;
  b2: number;
  a1: number;
  a2: number;
}

export function butterworth(kind: 'lowpass' | 'highpass', order: number, cutoffHz: number, rateHz: number): Biquad[] {
  const k = Math.tan((Math.PI * cutoffHz) / rateHz);
  const sign = kind === 'lowpass' ? 1 : -1;
  const sections: Biquad[] = [];
  for (let pair = 0; pair < order >> 1; pair++) {
    const damping = 2 * Math.sin((Math.PI * (2 * pair + 1)) / (2 * order));
    const a0 = 1 + damping * k + k * k;
    const b0 = (kind === 'lowpass' ? k * k : 1) / a0;
    sections.push({ b0, b1: 2 * sign * b0, b2: b0, a1: (2 * (k * k - 1)) / a0, a2: (1 - damping * k + k * k) / a0 });
  }
  if (order % 2) {
    const b0 = (kind === 'lowpass' ? k : 1) / (1 + k);
    sections.push({ b0, b1: sign * b0, b2: 0, a1: (k - 1) / (k + 1), a2: 0 });
  }
  return sections;
}

/** A Butterworth high-pass and low-pass in series, each of the given order. */
export function bandPass(order: number, lowHz: number, highHz: number, rateHz: number): Biquad[] {
  return [...butterworth('highpass', order, lowHz, rateHz), ...butterworth('lowpass', order, highHz, rateHz)];
}

export function notch(centreHz: number, widthHz: number, rateHz: number): Biquad[] {
  const b0 = 1 / (1 + Math.tan((Math.PI * widthHz) / rateHz));
  const b1 = -2 * b0 * Math.cos((2 * Math.PI * centreHz) / rateHz);
  return [{ b0, b1, b2: b0, a1: b1, a2: 2 * b0 - 1 }];
}

/** Keeps a decaying tail out of the subnormal numbers, which cost a hundred times as much. */
const SUBNORMAL_GUARD = 1e-20;

const UNITY: Biquad = { b0: 1, b1: 0, b2: 0, a1: 0, a2: 0 };

/** A section waits on its own last output, so two in one loop take little longer than one. Their state is at `at`. */
function runPair(
  { b0, b1, b2, a1, a2 }: Biquad,
  { b0: d0, b1: d1, b2: d2, a1: c1, a2: c2 }: Biquad,
  state: Float64Array,
  at: number,
  samples: Float32Array | Float64Array,
  isBackwards: boolean,
): void {
  let z1 = state[at];
  let z2 = state[at + 1];
  let w1 = state[at + 2];
  let w2 = state[at + 3];
  const step = isBackwards ? -1 : 1;
  for (let left = samples.length, i = isBackwards ? left - 1 : 0; left > 0; left--, i += step) {
    const x = samples[i];
    const y = b0 * x + z1;
    z1 = b1 * x + z2 + SUBNORMAL_GUARD - a1 * y;
    z2 = b2 * x - a2 * y;
    const out = d0 * y + w1;
    w1 = d1 * y + w2 + SUBNORMAL_GUARD - c1 * out;
    w2 = d2 * y - c2 * out;
    samples[i] = out;
  }
  state[at] = z1;
  state[at + 1] = z2;
  state[at + 2] = w1;
  state[at + 3] = w2;
}

/** A causal cascade that keeps its state between calls. It starts as if its first sample had always been there. */
export class BiquadFilter {
  private readonly sections: readonly Biquad[];
  private state: Float64Array | undefined;

  constructor(sections: readonly Biquad[]) {
    this.sections = sections;
  }

  /** Filters in place. The samples must be finite. */
  run<Samples extends Float32Array | Float64Array>(samples: Samples, isBackwards = false): Samples {
    if (!samples.length) return samples;
    const state = (this.state ??= this.steadyState(samples[isBackwards ? samples.length - 1 : 0]));
    const { sections } = this;
    for (let s = 0; s < sections.length; s += 2)
      runPair(sections[s], sections[s + 1] ?? UNITY, state, 2 * s, samples, isBackwards);
    return samples;
  }

  private steadyState(input: number): Float64Array {
    const state = new Float64Array(2 * this.sections.length + 2);
    this.sections.forEach(({ b0, b1, b2, a1, a2 }, s) => {
      const output = (input * (b0 + b1 + b2)) / (1 + a1 + a2);
      state[2 * s] = output - b0 * input;
      state[2 * s + 1] = b2 * input - a2 * output;
      input = output;
    });
    return state;
  }
}

/**
 * Filters forwards and backwards, so with no delay. The ends are extended by point reflection, which carries on a
 * slope, or by a mirror, which makes no step of a pulse that the end cuts through.
 */
export function filterZeroPhase(
  sections: readonly Biquad[],
  samples: Float32Array,
  padSamples = 64,
  ends: 'point' | 'mirror' = 'point',
): Float32Array {
  const count = samples.length;
  const pad = Math.max(0, Math.min(padSamples, count - 1));
  const padded = scratch32(count + 2 * pad);
  padded.set(samples, pad);
  for (let i = 1; i <= pad; i++) {
    const early = samples[i];
    const late = samples[count - 1 - i];
    padded[pad - i] = ends === 'point' ? 2 * samples[0] - early : early;
    padded[pad + count - 1 + i] = ends === 'point' ? 2 * samples[count - 1] - late : late;
  }
  new BiquadFilter(sections).run(padded);
  new BiquadFilter(sections).run(padded, true);
  return padded.subarray(pad, pad + count);
}
