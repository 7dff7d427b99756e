import { type Biquad, BiquadFilter } from './biquad.ts';

/** A causal filter for samples with gaps. It starts afresh after each, so that a new offset does not ring. */
export class GapFilter {
  private readonly sections: readonly Biquad[];
  private filter?: BiquadFilter;

  constructor(sections: readonly Biquad[]) {
    this.sections = sections;
  }

  /** Filters in place. NaN stays NaN. */
  run(samples: Float32Array): Float32Array {
    for (let start = 0; start < samples.length; start++) {
      let end = start;
      while (end < samples.length && !Number.isNaN(samples[end])) end++;
      if (end > start) (this.filter ??= new BiquadFilter(this.sections)).run(samples.subarray(start, end));
      if (end < samples.length) this.restart();
      start = end;
    }
    return samples;
  }

  restart(): void {
    this.filter = undefined;
  }
}
