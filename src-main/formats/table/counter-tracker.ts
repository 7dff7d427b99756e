import type { CounterColumn } from './columns.ts';
import type { RowBlock } from './table.ts';

/** A counter that skips more often than this counts something other than samples. */
const MAX_SKIP_SHARE = 0.05;

/** Follows a column that counts samples, to find the rows that were lost. */
export class CounterTracker {
  readonly #column: CounterColumn;
  readonly #lost = new Map<number, number>();
  #last = NaN;
  #lastRow = 0;
  #wasOdd = false;

  constructor(column: CounterColumn) {
    this.#column = column;
  }

  add({ values, rowCount }: RowBlock, width: number, firstRow: number): void {
    const { index, step, modulus } = this.#column;
    for (let i = 0; i < rowCount; i++) {
      const count = values[i * width + index];
      if (Number.isNaN(count)) continue;
      const row = firstRow + i;
      const rise = count < this.#last ? count - this.#last + (modulus ?? NaN) : count - this.#last;
      const lost = rise / step - (row - this.#lastRow);
      const isOdd = lost !== 0 && row > 0;
      // Two jumps in a row are one damaged count.
      if (isOdd && this.#wasOdd && count < this.#last) this.#lost.delete(this.#lastRow);
      else if (isOdd && this.#wasOdd && modulus && lost + (this.#lost.get(this.#lastRow) ?? 0) >= modulus - 1) {
        this.#lost.delete(this.#lastRow);
      } else if (lost >= 1 && Number.isInteger(lost)) this.#lost.set(row, lost);
      this.#last = count;
      this.#lastRow = row;
      this.#wasOdd = isOdd;
    }
  }

  /** The samples lost before each row that follows a skip. Undefined where the counter cannot be trusted. */
  get lostSamples(): Map<number, number> | undefined {
    return this.#lost.size <= 1 + this.#lastRow * MAX_SKIP_SHARE ? this.#lost : undefined;
  }
}
