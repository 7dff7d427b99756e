import { unknownTrace } from '../../../src-dsp/model/ctg.ts';

/** A 4 Hz trace that grows for hours, and of which any stretch can be written again. */
export class TraceStore {
  #values = unknownTrace(0);

  write(firstIndex: number, values: Float32Array): void {
    const end = firstIndex + values.length;
    if (end > this.#values.length) {
      const larger = unknownTrace(2 * end);
      larger.set(this.#values);
      this.#values = larger;
    }
    this.#values.set(values, firstIndex);
  }

  read(firstIndex: number, length: number): Float32Array {
    const trace = unknownTrace(length);
    trace.set(this.#values.subarray(firstIndex, firstIndex + length));
    return trace;
  }

  /** The newest known value from `firstIndex` up to `end`. */
  latest(firstIndex: number, end: number): number | null {
    return this.#values.subarray(Math.max(0, firstIndex), end).findLast((value) => !Number.isNaN(value)) ?? null;
  }
}
