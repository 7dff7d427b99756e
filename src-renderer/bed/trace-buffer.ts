import { type Traces, unknownTrace } from '../../src-dsp/model/ctg.ts';
import type { LiveTraces } from '../../src-main/ward/bed/live.ts';

const NAMES = ['fhr', 'mhr', 'uc', 'fhr2'] as const;

/** A feed's whole traces, put together from its updates. */
export class TraceBuffer {
  readonly #room = { fhr2: unknownTrace(0), fhr: unknownTrace(0), mhr: unknownTrace(0), uc: unknownTrace(0) };
  #length = 0;
  #hasTwin = false;

  /** A new object each time, over the same memory. */
  get traces(): Traces {
    const [fhr, mhr, uc, fhr2] = NAMES.map((name) => this.#room[name].subarray(0, this.#length));
    return { fhr, mhr, uc, ...(this.#hasTwin && { fhr2 }) };
  }

  add(piece: LiveTraces): void {
    const end = piece.firstIndex + piece.fhr.length;
    this.#hasTwin = piece.fhr2 !== undefined;
    for (const name of NAMES) {
      const values = piece[name];
      if (!values) continue;
      if (end > this.#room[name].length) {
        const larger = unknownTrace(2 * end);
        larger.set(this.#room[name]);
        this.#room[name] = larger;
      }
      this.#room[name].set(values, piece.firstIndex);
    }
    this.#length = Math.max(this.#length, end);
  }
}
