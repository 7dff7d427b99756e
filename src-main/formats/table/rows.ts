import { decodeBytes } from '../common/text.ts';
import type { Layout } from './layout.ts';
import { OddRowReader } from './odd-rows.ts';
import { emptyBlock, type RowBlock, type WantedColumns } from './table.ts';

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const ZERO = 48;
const NINE = 57;
const EXPONENT = 101;
const CAPITAL_EXPONENT = 69;
const FIRST_CAPACITY_ROWS = 1024;
/** Up to here a whole number and a power of ten are exact, and so their quotient is rounded correctly. */
const MAX_EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: MAX_EXACT_DIGITS + 1 }, (_, power) => 10 ** power);

/** Not a CSV library: those make a string of every cell, and a day of 4 leads has 400 million cells. */
export class RowParser {
  readonly #width: number;
  readonly #usualWidth: number;
  readonly #isPlain: boolean;
  readonly #odd: OddRowReader;
  readonly #delimiter: number;
  readonly #decimalMark: number;
  #values = new Float64Array();
  #lines = new Int32Array();

  constructor(layout: Layout, columns: WantedColumns) {
    this.#width = layout.headings.length;
    this.#usualWidth = layout.usualWidth;
    this.#isPlain = !layout.hasTags && !layout.hasStamps && !columns.time?.isClock;
    this.#odd = new OddRowReader(layout, columns);
    this.#delimiter = layout.delimiter.charCodeAt(0);
    // Where the comma does both jobs, decimals are in quotes, and not for the quick way.
    this.#decimalMark = layout.decimalMark === layout.delimiter ? -1 : layout.decimalMark.charCodeAt(0);
  }

  /** The result holds until the next call, which reuses its arrays. */
  parse(bytes: Buffer, skippedLines: number): RowBlock {
    const rows = emptyBlock(this.#values, this.#lines);
    for (let at = 0; at < bytes.length; rows.lineCount++) {
      if (rows.rowCount === rows.lines.length) this.#grow(rows);
      const isWanted = rows.lineCount >= skippedLines;
      let end =
        isWanted && this.#isPlain ? this.#readPlainRow(bytes, at, rows.values, rows.rowCount * this.#width) : -1;
      let isRow = end >= 0;
      if (isRow) rows.emptyRowsAtEnd = 0;
      else {
        for (end = at; end < bytes.length && bytes[end] !== LF && bytes[end] !== CR;) end++;
        isRow = isWanted && this.#odd.read(decodeBytes(bytes.subarray(at, end)), rows, end === bytes.length);
      }
      if (isRow) rows.lines[rows.rowCount++] = rows.lineCount;
      at = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
    }
    return rows;
  }

  #grow(rows: RowBlock): void {
    this.#lines = new Int32Array(Math.max(FIRST_CAPACITY_ROWS, 2 * rows.rowCount));
    this.#values = new Float64Array(this.#lines.length * this.#width);
    this.#lines.set(rows.lines);
    this.#values.set(rows.values);
    Object.assign(rows, { lines: this.#lines, values: this.#values });
  }

  /** The quick way, for a row of decimals and empty cells. Gives the line's end, or -1 for any other row. */
  #readPlainRow(bytes: Buffer, start: number, values: Float64Array, offset: number): number {
    const width = this.#width;
    const delimiter = this.#delimiter;
    const decimalMark = this.#decimalMark;
    const isSpaced = delimiter === SPACE;
    let hasNumber = false;
    let at = start;
    let byte = bytes[at];
    for (let column = 0; column < width; column++) {
      if (column >= this.#usualWidth && (byte === LF || byte === CR)) {
        values[offset + column] = NaN;
        continue;
      }
      if (column > 0) {
        if (byte !== delimiter && !(isSpaced && byte === TAB)) return -1;
        byte = bytes[++at];
      }
      while (byte === SPACE || (isSpaced && byte === TAB)) byte = bytes[++at];
      const first = at;
      const sign = byte === MINUS ? -1 : 1;
      if (sign < 0) byte = bytes[++at];
      let whole = 0;
      let digits = 0;
      for (; byte >= ZERO && byte <= NINE; byte = bytes[++at], digits++) whole = whole * 10 + (byte - ZERO);
      const wholeDigits = digits;
      if (byte === decimalMark) {
        for (byte = bytes[++at]; byte >= ZERO && byte <= NINE; byte = bytes[++at], digits++)
          whole = whole * 10 + (byte - ZERO);
      }
      let value = (sign * whole) / POWERS_OF_TEN[Math.min(MAX_EXACT_DIGITS, digits - wholeDigits)];
      if (digits === 0) {
        if (isSpaced) return -1;
        value = NaN;
      } else if (digits > MAX_EXACT_DIGITS || byte === EXPONENT || byte === CAPITAL_EXPONENT) {
        while (
          byte === EXPONENT ||
          byte === CAPITAL_EXPONENT ||
          byte === PLUS ||
          byte === MINUS ||
          (byte >= ZERO && byte <= NINE)
        )
          byte = bytes[++at];
        value = Number(bytes.toString('latin1', first, at).replace(',', '.'));
        if (!Number.isFinite(value)) return -1;
      }
      hasNumber ||= digits > 0;
      values[offset + column] = value;
    }
    while (byte === SPACE || byte === TAB || byte === delimiter) byte = bytes[++at];
    return hasNumber && (at === bytes.length || byte === LF || byte === CR) ? at : -1;
  }
}
