import { Resampler } from '../signal/resampler.ts';

/** Brings leads of differing rates to the fastest one's, in pieces of equal length. */
export class LeadAligner {
  readonly rateHz: number;
  private readonly resamplers: (Resampler | undefined)[];
  private waiting: Float32Array[];

  constructor(ratesHz: readonly number[]) {
    this.rateHz = Math.max(...ratesHz);
    this.resamplers = ratesHz.map((rateHz) =>
      rateHz === this.rateHz ? undefined : new Resampler(rateHz, this.rateHz),
    );
    this.waiting = ratesHz.map(() => new Float32Array(0));
  }

  /** Leads that `haveEnded` are made up with missing samples, so that the others need not wait for them. */
  push(leads: readonly Float32Array[], haveEnded: readonly boolean[]): Float32Array[] {
    const held = leads.map((samples, l) => {
      const resampler = this.resamplers[l];
      const all = join(this.waiting[l], resampler?.push(samples) ?? samples);
      if (!resampler || !haveEnded[l]) return all;
      this.resamplers[l] = undefined;
      return join(all, resampler.finish());
    });
    const running = held.filter((_, l) => !haveEnded[l]).map(({ length }) => length);
    const count = running.length ? Math.min(...running) : Math.max(...held.map(({ length }) => length));
    this.waiting = held.map((samples) => samples.slice(count));
    return held.map((samples) =>
      samples.length >= count
        ? samples.subarray(0, count)
        : join(samples, new Float32Array(count - samples.length).fill(NaN)),
    );
  }
}

function join(first: Float32Array, second: Float32Array): Float32Array {
  if (!first.length) return second;
  const both = new Float32Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
