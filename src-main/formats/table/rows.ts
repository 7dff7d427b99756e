import { decodeBytes } from '../common/text.ts';
import { type Dialect, isBlank, parseNumber, splitCells } from './cells.ts';
import { parseClockCell } from './clock.ts';
import type { Columns } from './columns.ts';
import { COMMENT_START } from './layout.ts';

/** A line that could not be read in full. */
export interface Fault {
  /** Counted from 0 within its block. */
  line: number;
  text: string;
  /** It was left out; otherwise its bad cells became missing samples. */
  isSkipped: boolean;
}

export interface ParsedRows {
  /** Row after row, a value for every column; NaN where there is none. */
  values: Float64Array;
  rowCount: number;
  /** How many of the last rows hold only empty cells. */
  emptyRowsAtEnd: number;
  lineCount: number;
  /** Each row's line within the block. */
  lines: Int32Array;
  faults: Fault[];
  /** The file stops in the middle of its last row, which is left out. */
  isCutShort: boolean;
}

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const ZERO = 48;
const NINE = 57;
const EXPONENT = 101;
/** Up to here a whole number and a power of ten are exact, and so their quotient is rounded correctly. */
const MAX_EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: MAX_EXACT_DIGITS + 1 }, (_, power) => 10 ** power);

/** Not a CSV library: those make a string of every cell, and a day of 4 leads has 400 million cells. */
export class RowParser {
  readonly width: number;
  readonly #dialect: Dialect;
  readonly #columns: Columns;
  readonly #delimiter: number;
  readonly #decimalMark: number;
  #values = new Float64Array();
  #lines = new Int32Array();

  constructor(dialect: Dialect, columns: Columns, width: number) {
    this.width = width;
    this.#dialect = dialect;
    this.#columns = columns;
    this.#delimiter = dialect.delimiter.charCodeAt(0);
    // Where the comma does both jobs, decimals are in quotes, and not for the quick way.
    this.#decimalMark = dialect.decimalMark === dialect.delimiter ? -1 : dialect.decimalMark.charCodeAt(0);
  }

  /** The result holds until the next call, which reuses its arrays. */
  parse(bytes: Buffer, skippedLines: number): ParsedRows {
    const { width } = this;
    // A row takes a byte for each cell at the least; a shorter line is never kept.
    const mostRows = Math.ceil((bytes.length + 1) / Math.max(2, width));
    if (this.#lines.length < mostRows) {
      this.#lines = new Int32Array(2 * mostRows);
      this.#values = new Float64Array((2 * mostRows + 1) * width);
    }
    const values = this.#values;
    const rows: ParsedRows = {
      values,
      rowCount: 0,
      emptyRowsAtEnd: 0,
      lineCount: 0,
      lines: this.#lines,
      faults: [],
      isCutShort: false,
    };
    for (let at = 0; at < bytes.length; rows.lineCount++) {
      const isWanted = rows.lineCount >= skippedLines;
      let end = isWanted ? this.#readPlainRow(bytes, at, values, rows.rowCount * width) : -1;
      let isRow = end >= 0;
      if (isRow) rows.emptyRowsAtEnd = 0;
      else {
        for (end = at; end < bytes.length && bytes[end] !== LF && bytes[end] !== CR;) end++;
        isRow = isWanted && this.#readAnyRow(decodeBytes(bytes.subarray(at, end)), rows, end === bytes.length);
      }
      if (isRow) rows.lines[rows.rowCount++] = rows.lineCount;
      at = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
    }
    return rows;
  }

  /** The quick way, for a row of decimals and empty cells. Gives the line's end, or -1 for any other row. */
  #readPlainRow(bytes: Buffer, start: number, values: Float64Array, offset: number): number {
    const { width } = this;
    const delimiter = this.#delimiter;
    const decimalMark = this.#decimalMark;
    const isSpaced = delimiter === SPACE;
    let hasNumber = false;
    let at = start;
    let byte = bytes[at];
    for (let column = 0; column < width; column++) {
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
        if (isSpaced || column === this.#columns.time?.index) return -1;
        value = NaN;
      } else if (digits > MAX_EXACT_DIGITS || byte === EXPONENT) {
        while (byte === EXPONENT || byte === PLUS || byte === MINUS || (byte >= ZERO && byte <= NINE))
          byte = bytes[++at];
        value = Number(bytes.toString('latin1', first, at).replace(',', '.'));
        if (!Number.isFinite(value)) return -1;
      }
      hasNumber ||= digits > 0;
      values[offset + column] = value;
    }
    while (byte === SPACE) byte = bytes[++at];
    return hasNumber && (at === bytes.length || byte === LF || byte === CR) ? at : -1;
  }

  #readAnyRow(text: string, rows: ParsedRows, isUnended: boolean): boolean {
    const { delimiter, decimalMark } = this.#dialect;
    const { signals, time } = this.#columns;
    // DOS ends a file with 1A, and a crash may pad it with zeros.
    const cells = splitCells(text.replaceAll('\0', '').replace('\x1a', ''), delimiter);
    const isEmpty = !cells.some(Boolean);
    // With no time column only their place tells the rows' times, so empty cells keep theirs, unlike an empty line.
    const keepsPlace = !time && cells.length >= this.width;
    if ((isEmpty && !keepsPlace) || COMMENT_START.test(text)) return false;

    const row = rows.values.subarray(rows.rowCount * this.width).fill(NaN, 0, this.width);
    let unread = 0;
    for (const { index } of signals) {
      row[index] = parseNumber(cells[index] ?? '', decimalMark);
      if (Number.isNaN(row[index]) && !isBlank(cells[index] ?? 'absent')) unread++;
    }
    const timeCell = time ? (cells[time.index] ?? '') : '';
    if (time) row[time.index] = time.isClock ? parseClockCell(timeCell) : parseNumber(timeCell, decimalMark);

    if (isUnended && cells.length < this.width && /^\W*\d/.test(text)) return !(rows.isCutShort = true);
    // With too many cells, or too few, there is no telling which belongs to which column.
    const isMisshapen = cells.slice(this.width).some(Boolean) || cells.length <= signals[signals.length - 1].index;
    const isText = time
      ? Number.isNaN(row[time.index])
      : unread > 0 && !signals.some(({ index }) => Number.isFinite(row[index]));
    const isSkipped = isText || text.length < this.width - 1;
    if (isMisshapen) for (const { index } of signals) row[index] = NaN;
    if (isSkipped || isMisshapen || unread) rows.faults.push({ line: rows.lineCount, text, isSkipped });
    if (!isSkipped) rows.emptyRowsAtEnd = isEmpty ? rows.emptyRowsAtEnd + 1 : 0;
    return !isSkipped;
  }
}
