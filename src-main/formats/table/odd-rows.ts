import { InputError } from '../../../src-dsp/model/input-error.ts';
import { quoted } from '../common/text.ts';
import { isBlank, isPlaceholder, parseNumber } from './cells.ts';
import { parseClockCell } from './clock.ts';
import { cellsOf, isComment, isNumeric, taggedCells, withoutStamp } from './dialect.ts';
import type { Layout } from './layout.ts';
import { statementOf } from './stated.ts';
import type { RowBlock, WantedColumns } from './table.ts';

/** Reads the lines that are more than plain decimals: quoted, damaged, remarked on, or no rows at all. */
export class OddRowReader {
  readonly #layout: Layout;
  readonly #columns: WantedColumns;
  readonly #leadingLines: Set<string>;
  /** The last row that had too few cells, kept until the next shows whether a column has ended. */
  #short?: { block: RowBlock; row: number; cellCount: number; values?: Float64Array };

  constructor(layout: Layout, columns: WantedColumns) {
    this.#layout = layout;
    this.#columns = columns;
    const words = layout.leadingLines.filter((line) => /\p{L}/u.test(line));
    this.#leadingLines = new Set(words.map((line) => withoutStamp(line, layout)));
  }

  /** Fills the block's next row, and says whether the line is one. */
  read(line: string, block: RowBlock, isUnended: boolean): boolean {
    const { headings, usualWidth, decimalMark } = this.#layout;
    const { signals, time, counter } = this.#columns;
    const width = headings.length;
    // DOS ends a file with 1A, a crash may pad it with zeros, and files that were joined repeat their byte-order mark.
    const text = line.replaceAll('\0', '').replace('\x1a', '').replace('\ufeff', '');
    if (isComment(text)) return false;
    const cells = this.#cellsOf(text);
    const isEmpty = !cells.some(Boolean);
    const hasOwnPlace = Boolean(time ?? counter);
    // With no time column only their place tells the rows' times, so empty cells keep theirs, unlike an empty line.
    if (isEmpty && (hasOwnPlace || cells.length < usualWidth)) return false;
    if (!isNumeric(cells[0] ?? '') && this.#isHeaderAgain(text)) return false;

    const row = block.values.subarray(block.rowCount * width).fill(NaN, 0, width);
    for (const { index } of counter ? [...signals, counter] : signals) {
      row[index] = parseNumber(cells[index] ?? '', decimalMark);
    }
    const timeCell = time ? (cells[time.index] ?? '') : '';
    if (time) row[time.index] = time.isClock ? parseClockCell(timeCell) : parseNumber(timeCell, decimalMark);
    const hasNumber = row.subarray(0, width).some(Number.isFinite);
    const unread = [...signals, ...(time ? [time] : [])]
      .flatMap(({ index }) => (Number.isNaN(row[index]) ? (cells[index] ?? []) : []))
      .filter((cell) => !isBlank(cell));

    const isShort = cells.length < usualWidth && signals.some(({ index }) => index >= cells.length);
    const hasEndedColumn = hasNumber && isShort && this.#followsShortRow(block, cells.length, row);
    if (isUnended && cells.length < usualWidth && !hasEndedColumn && /^\W*\d/.test(text)) {
      return !(block.isCutShort = true);
    }
    const isLong = this.#takeRemark(cells, block, hasNumber);
    // With too many cells, or too few, there is no telling which belongs to which column.
    const isMisshapen = hasNumber && (isLong || (isShort && !hasEndedColumn));
    if (isMisshapen) for (const { index } of signals) row[index] = NaN;
    const isWords = !hasNumber && (unread.length > 0 || !cells.every(isBlank));
    if (isMisshapen || isWords || unread.length) {
      const isSuspect =
        isMisshapen || unread.some((cell) => /^[^\p{L}#]*\d|[:=]-?\d/u.test(cell) && !isPlaceholder(cell));
      block.faults.push({ line: block.lineCount, text, isSuspect });
    }
    if (isWords && hasOwnPlace) {
      block.skippedAt.push(block.rowCount);
      return false;
    }
    // A message that is repeated stands for samples.
    const isRepeated = text === block.faults.at(-2)?.text;
    const mayBeFooter =
      isEmpty || (isWords && !isRepeated && !cells.every((cell) => isBlank(cell) || isPlaceholder(cell)));
    block.emptyRowsAtEnd = mayBeFooter ? block.emptyRowsAtEnd + 1 : 0;
    return true;
  }

  /** A cell with another column's name or unit is left as it is, and so is no number. */
  #cellsOf(text: string): string[] {
    const layout = this.#layout;
    if (!layout.hasTags) return cellsOf(text, layout);
    return taggedCells(text, layout).map(({ name, value, unit }, c) =>
      name + unit === (layout.tags[c] ?? name + unit) ? value : `${name}:${value}${unit}`,
    );
  }

  /** Joined files and a recorder's later blocks repeat the header, which must then describe the same columns. */
  #isHeaderAgain(text: string): boolean {
    const layout = this.#layout;
    const line = withoutStamp(text, layout);
    if (this.#leadingLines.has(line)) return true;
    if (layout.hasTags || !/^\p{L}[\w ]*=/u.test(line)) return false;
    const { rateHz, names, units } = statementOf(line, layout.delimiter) ?? {};
    const hasOtherUnits = units?.some((unit, c) => unit && unit !== layout.stated.units?.[c]);
    if (!rateHz && !names && !(hasOtherUnits && layout.stated.units?.every((unit) => /V$/.test(unit)))) return true;
    throw new InputError(`it goes on with other settings at ${quoted(line)}; export each block as a file of its own`);
  }

  /** One short row is damage. Two of a length in a row mean that a column has ended, and the first is put back. */
  #followsShortRow(block: RowBlock, cellCount: number, row: Float64Array): boolean {
    const width = this.#layout.headings.length;
    const last = this.#short;
    const follows =
      this.#layout.delimiter !== ' ' &&
      last?.block === block &&
      last.row === block.rowCount - 1 &&
      last.cellCount === cellCount;
    if (follows && last.values) {
      block.values.set(last.values, last.row * width);
      block.faults.pop();
    }
    this.#short = { block, row: block.rowCount, cellCount, values: follows ? undefined : row.slice(0, width) };
    return follows;
  }

  /** Keeps the words after a row's last column. Says whether numbers stand there instead. */
  #takeRemark(cells: string[], block: RowBlock, hasNumber: boolean): boolean {
    const extra = cells.slice(this.#layout.headings.length).filter(Boolean);
    if (!extra.length || !hasNumber) return false;
    if (isNumeric(extra[0])) return true;
    const text = extra.join(this.#layout.delimiter === ',' ? ', ' : ' ').replace(/^#(\*|\d+)? */, '');
    if (text) block.remarks.push({ row: block.rowCount, text });
    return false;
  }
}
