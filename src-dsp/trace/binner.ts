import { sampleIndexAt } from '../model/signal-source.ts';

/**
 * Brings a stream to another rate by the mean of each bin's known samples, NaN where there are none. A bin that holds
 * no sample at all, as when the rate goes up, repeats the sample before it. Any chunking gives the same result.
 */
export class Binner {
  private readonly fromHz: number;
  private readonly toHz: number;
  private taken = 0;
  private bins = 0;
  private sum = 0;
  private known = 0;
  private isEmpty = true;
  private latest = NaN;

  constructor(fromHz: number, toHz: number) {
    this.fromHz = fromHz;
    this.toHz = toHz;
  }

  push(samples: Float32Array): Float32Array {
    const means = new Float32Array(Math.ceil(((samples.length + 1) * this.toHz) / this.fromHz) + 1);
    let count = 0;
    for (let i = 0; ;) {
      const binEnd = sampleIndexAt(this.fromHz, (this.bins + 1) / this.toHz) - this.taken;
      const stop = Math.min(binEnd, samples.length);
      if (i < stop) this.add(samples, i, stop);
      if (binEnd > samples.length) break;
      means[count++] = this.isEmpty ? this.latest : this.sum / this.known;
      this.bins++;
      this.sum = this.known = 0;
      this.isEmpty = true;
      i = stop;
    }
    this.taken += samples.length;
    return means.subarray(0, count);
  }

  private add(samples: Float32Array, start: number, stop: number): void {
    let { sum, known } = this;
    for (let i = start; i < stop; i++) {
      if (Number.isNaN(samples[i])) continue;
      sum += samples[i];
      known++;
    }
    this.sum = sum;
    this.known = known;
    this.isEmpty = false;
    this.latest = samples[stop - 1];
  }
}
