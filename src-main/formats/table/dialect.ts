// How a table's lines are punctuated, and how to get the bare cells out of one.
import { median } from '../../../src-dsp/signal/statistics.ts';
import { type DecimalMark, type Delimiter, isBlank, isPlaceholder, parseNumber, splitCells } from './cells.ts';
import { parseClockCell } from './clock.ts';

export interface Dialect {
  delimiter: Delimiter;
  decimalMark: DecimalMark;
  /** Each line begins with the time at which a terminal showed it. */
  hasStamps: boolean;
  /** Cells carry their name or their unit: `II:514`, `0.500 s`. */
  hasTags: boolean;
}

export interface TaggedCell {
  name: string;
  value: string;
  unit: string;
}

const DELIMITERS: Delimiter[] = ['\t', ';', '|', ',', ' '];
const CLOCK = String.raw`^\[?(?:[\d-]{10}[ T])?\d\d?:\d\d:\d\d(?:[.,:]\d+)?\]?`;
const STAMP = new RegExp(`${CLOCK}(?: ?-?> ?|:? )`);
/** A time and a space may be a column instead, unless other marks part the cells after it. */
const SURE_STAMP = new RegExp(String.raw`${CLOCK}(?: ?-?>|: | -?\d+(?:\.\d+)?[,;\t])`);
const CELL_UNIT = '[numµμ]?V|m?s|m?sec|bpm';
const TAGGED_CELL = new RegExp(
  String.raw`^(?:>?(\p{L}[^:=]{0,31})[:=])?([-+−]?[\d.,]+(?:[eE][-+]?\d+)?|nan|ovf|!)(${CELL_UNIT})?$`,
  'u',
);
const SPACE_IN_TAGGED_CELL = new RegExp(
  String.raw`(?<=\w) *([:=]) *(?=[-+.\d])|(?<=\d) (?=(?:${CELL_UNIT})(?![\p{L}\d:=]))`,
  'gu',
);
const COMMA_DECIMAL = /^[+-]?(0|[1-9]\d*)(,\d+(e[+-]?\d+)?)?$/i;
/** With this many rows and no fraction that begins with 0, the numbers after the comma are no fractions. */
const ROWS_TO_RULE_OUT_FRACTIONS = 40;
/** More than a flag beside a lead would take. */
const MIN_TENTHS_SEEN = 8;
const MIN_PARTED_ROWS = 10;
const MIN_SAMPLES_PER_BEAT = 10;

export function isNumeric(cell: string): boolean {
  return [parseNumber(cell, '.'), parseNumber(cell, ','), parseClockCell(cell)].some(Number.isFinite);
}

/** A spreadsheet's errors, such as #N/A and #DIV/0!, are cells and not comments. */
export function isComment(line: string): boolean {
  if (!/^\s*(#|%|\/\/)/.test(line)) return false;
  const [first, second] = line.trim().split(/[\t;|, ]+/);
  const isError = first.length > 2 && isPlaceholder(first);
  return !isError || !(second === undefined || isPlaceholder(second) || isBlank(second) || isNumeric(second));
}

export function withoutStamp(line: string, { hasStamps }: Pick<Dialect, 'hasStamps'>): string {
  return hasStamps ? line.replace(STAMP, '') : line;
}

export function taggedCells(line: string, dialect: Omit<Dialect, 'decimalMark'>): TaggedCell[] {
  const joined = withoutStamp(line, dialect).replace(SPACE_IN_TAGGED_CELL, '$1');
  return splitCells(joined, dialect.delimiter).map((cell) => {
    const [, name = '', value = cell, unit = ''] = TAGGED_CELL.exec(cell) ?? [];
    return { name, value, unit };
  });
}

export function cellsOf(line: string, dialect: Omit<Dialect, 'decimalMark'>): string[] {
  if (dialect.hasTags) return taggedCells(line, dialect).map(({ value }) => value);
  return splitCells(withoutStamp(line, dialect), dialect.delimiter);
}

function numericShare(lines: readonly string[], dialect: Omit<Dialect, 'decimalMark'>): number {
  const rows = lines.map((line) => cellsOf(line, dialect));
  // Columns may end early, so many rows can lack the delimiter. A few that have it may be titles.
  const parted = rows.filter((row) => row.length > 1).length;
  if (dialect.delimiter !== ' ' && parted < Math.min(rows.length / 2, MIN_PARTED_ROWS)) return 0;
  const cells = rows.flat().filter((cell) => !isBlank(cell) && !isPlaceholder(cell));
  return cells.filter(isNumeric).length / cells.length || 0;
}

/** The punctuation under which most of the cells are numbers. `lines` are some that hold digits. */
export function choosePunctuation(lines: readonly string[]): Omit<Dialect, 'decimalMark'> {
  const isUsual = (test: (line: string) => boolean): boolean => lines.filter(test).length * 2 > lines.length;
  const hasStamps = isUsual((line) => SURE_STAMP.test(line));
  const candidates = DELIMITERS.map((delimiter) => {
    const plain = { delimiter, hasStamps, hasTags: false };
    return { ...plain, hasTags: isUsual((line) => taggedCells(line, plain).some(({ name, unit }) => name || unit)) };
  });
  const shares = candidates.map((candidate) => numericShare(lines, candidate));
  return candidates[shares.indexOf(Math.max(...shares))];
}

/** 1,234 could be either; 0,234 or 1,2 settles it. */
export function chooseDecimalMark(cells: readonly string[], delimiter: Delimiter): DecimalMark {
  const needing = (mark: DecimalMark, other: DecimalMark): number =>
    cells.filter((cell) => !Number.isNaN(parseNumber(cell, mark)) && Number.isNaN(parseNumber(cell, other))).length;
  const lead = needing(',', '.') - needing('.', ',');
  if (lead) return lead > 0 ? ',' : '.';
  return delimiter === ';' && cells.some((cell) => cell.includes(',')) ? ',' : '.';
}

/**
 * Whether rows such as `1,41` are one column with decimal commas, and not two of whole numbers.
 * `headingWidth` counts the cells of the line above them, and is 0 where there is none.
 */
export function commasAreDecimal(rows: readonly string[][], headingWidth: number): 'surely' | 'likely' | 'no' {
  if (!rows.every((cells) => COMMA_DECIMAL.test(cells.join()))) return 'no';
  const fractions = rows.flatMap((cells) => cells[1] ?? []);
  if (fractions.some((digits) => /^0\d|e/i.test(digits))) return 'surely';
  if (headingWidth > 1) return 'no';
  const areTenths = fractions.every(({ length }) => length === 1);
  if (areTenths && rows.some((cells) => cells[0] === '-0' && cells[1] > '0')) return 'surely';
  if (headingWidth === 1) return areTenths || rows.length < ROWS_TO_RULE_OUT_FRACTIONS ? 'likely' : 'no';
  return areTenths && new Set(fractions).size >= MIN_TENTHS_SEEN ? 'likely' : 'no';
}

/** The same for a list of beats, in which whole seconds rise slowly, and sample numbers do not. */
export function commasAreDecimalInList(rows: readonly string[][], headingWidth: number): 'surely' | 'no' {
  const verdict = commasAreDecimal(rows, headingWidth);
  if (verdict === 'surely') return verdict;
  if (headingWidth > 1 || !rows.every((cells) => COMMA_DECIMAL.test(cells.join()))) return 'no';
  const rise = (c: number, row: number): number => Number(rows[row + 1][c]) - Number(rows[row][c]);
  const steps = rows.slice(1).map((_, row) => rise(0, row));
  const isNumbered = steps.every((step, row) => step >= 1 && rise(1, row) > 0);
  return isNumbered || median(steps) >= MIN_SAMPLES_PER_BEAT ? 'no' : 'surely';
}
