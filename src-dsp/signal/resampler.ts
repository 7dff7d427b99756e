import { scratch32 } from './scratch.ts';

/** Half the kernel's length, in periods of the slower rate. With the cutoff below, aliases stay 60 dB down. */
const KERNEL_REACH = 7;
/** The half-amplitude point, as a share of the slower rate. */
const CUTOFF = 0.45;
/** Output times are rounded to this fraction of the slower rate's period. */
const PHASES_PER_PERIOD = 1024;

/**
 * Windowed-sinc resampling between any two rates, as samples come. Output k lies at k / toHz seconds, with no
 * delay, and does not depend on how the input is chunked. The samples must be finite.
 */
export class Resampler {
  private readonly step: number;
  private readonly stretch: number;
  private readonly reach: number;
  private readonly phaseCount: number;
  private readonly kernels: (Float64Array | undefined)[];
  private held = new Float32Array(0);
  /** The input index of held[0]. */
  private heldStart: number;
  private outputCount = 0;

  constructor(fromHz: number, toHz: number) {
    this.step = fromHz / toHz;
    this.stretch = Math.max(1, this.step);
    this.reach = 2 * Math.ceil((KERNEL_REACH * this.stretch) / 2);
    this.phaseCount = Math.ceil(PHASES_PER_PERIOD / this.stretch);
    this.kernels = Array.from({ length: this.phaseCount + 1 }, () => undefined);
    this.heldStart = -this.reach;
  }

  push(samples: Float32Array): Float32Array {
    if (!samples.length) return new Float32Array(0);
    if (!this.held.length) this.held = new Float32Array(this.reach).fill(samples[0]);
    const input = scratch32(this.held.length + samples.length);
    input.set(this.held);
    input.set(samples, this.held.length);

    const usableEnd = this.heldStart + input.length - this.reach;
    const output = new Float32Array(Math.max(0, Math.ceil(usableEnd / this.step) + 1 - this.outputCount));
    const count = this.convolve(input, output, usableEnd);
    this.outputCount += count;

    const nextNeeded = Math.floor(this.outputCount * this.step) - this.reach + 1;
    const spent = Math.min(input.length - 1, Math.max(0, nextNeeded - this.heldStart));
    this.held = input.slice(spent);
    this.heldStart += spent;
    return output.subarray(0, count);
  }

  /** The outputs that were waiting for later samples; the last sample stands in for those. */
  finish(): Float32Array {
    if (!this.held.length) return new Float32Array(0);
    return this.push(new Float32Array(this.reach).fill(this.held[this.held.length - 1]));
  }

  private convolve(input: Float32Array, output: Float32Array, usableEnd: number): number {
    const { step, outputCount, phaseCount } = this;
    const offset = 1 - this.reach - this.heldStart;
    let count = 0;
    for (; (outputCount + count) * step < usableEnd; count++) {
      const position = (outputCount + count) * step;
      const whole = Math.floor(position);
      const phase = Math.round((position - whole) * phaseCount);
      output[count] = weigh(this.kernels[phase] ?? this.makeKernel(phase), input, (whole + offset) | 0);
    }
    return count;
  }

  private makeKernel(phase: number): Float64Array {
    const kernel = Float64Array.from({ length: 2 * this.reach }, (_, tap) => {
      const distance = tap + 1 - this.reach - phase / this.phaseCount;
      const angle = (2 * Math.PI * CUTOFF * distance) / this.stretch;
      const taper = (Math.PI * distance) / this.reach;
      return (angle ? Math.sin(angle) / angle : 1) * (0.42 + 0.5 * Math.cos(taper) + 0.08 * Math.cos(2 * taper));
    });
    // An exact unit gain in every phase, or an electrode's large offset would turn into ripple.
    const gain = kernel.reduce((sum, tap) => sum + tap);
    return (this.kernels[phase] = kernel.map((tap) => tap / gain));
  }
}

/** Four sums, so that the additions overlap in the processor. The kernel's length is a multiple of four. */
function weigh(kernel: Float64Array, input: Float32Array, start: number): number {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  for (let k = 0, i = start; k < kernel.length; k += 4, i += 4) {
    a += kernel[k] * input[i];
    b += kernel[k + 1] * input[i + 1];
    c += kernel[k + 2] * input[i + 2];
    d += kernel[k + 3] * input[i + 3];
  }
  return a + b + c + d;
}

export function resample(samples: Float32Array, fromHz: number, toHz: number): Float32Array {
  const resampler = new Resampler(fromHz, toHz);
  const body = resampler.push(samples);
  const tail = resampler.finish();
  const whole = new Float32Array(body.length + tail.length);
  whole.set(body);
  whole.set(tail, body.length);
  return whole;
}
