// What a table's first lines show: how it is punctuated, where its numbers begin, and what stands above them.
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { oneLine, quoted } from '../common/text.ts';
import { type Delimiter, type Dialect, isBlank, MAX_LINE_LENGTH, parseNumber, splitCells } from './cells.ts';
import { parseClockCell } from './clock.ts';
import { longLineError } from './text-blocks.ts';

export interface Layout extends Dialect {
  /** Lines before the first row of numbers. */
  leadingLines: number;
  /** One for each column; empty where the table has none. */
  headings: string[];
  units: string[];
  /** Titles and comments above the headings. */
  notes: string[];
  /** The first rows of numbers. */
  rows: string[][];
}

const DELIMITERS: Delimiter[] = ['\t', ';', '|', ',', ' '];
const LINES_EXAMINED = 2000;
/** Enough to tell the delimiter by. */
const LINES_TRIED = 50;
const UNIT =
  /^[([]?(.?.?v|(micro|milli)?volts?|[mµu]?s(ec(ond)?s?)?|milliseconds|bpm|mmhg|n[ud]|adu|%|h*:?m+:s+\S*.*)[)\]]?$/i;

/** A spreadsheet's errors, such as #N/A and #DIV/0!, are cells. */
export const COMMENT_START = /^\s*(#(?!N\/A|[A-Z/0]+[!?])|%|\/\/)/;

function isNumeric(cell: string): boolean {
  return [parseNumber(cell, '.'), parseNumber(cell, ','), parseClockCell(cell)].some(Number.isFinite);
}

/** Leaves out the empty cells at a row's end. */
function filledLength(cells: string[]): number {
  return cells.findLastIndex(Boolean) + 1;
}

function chooseDelimiter(lines: string[]): Delimiter {
  const score = (delimiter: Delimiter): number => {
    const rows = lines.map((line) => splitCells(line, delimiter));
    const cells = rows.flat().filter((cell) => !isBlank(cell));
    if (delimiter !== ' ' && rows.filter((row) => row.length > 1).length * 2 < rows.length) return 0;
    return cells.filter(isNumeric).length / cells.length || 0;
  };
  const scores = DELIMITERS.map(score);
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}

/** 1,234 could be either; 0,234 or 1,2 settles it. */
function chooseDecimalMark(cells: string[], delimiter: Delimiter): Dialect['decimalMark'] {
  const needing = (mark: '.' | ',', other: '.' | ','): number =>
    cells.filter((cell) => !Number.isNaN(parseNumber(cell, mark)) && Number.isNaN(parseNumber(cell, other))).length;
  const lead = needing(',', '.') - needing('.', ',');
  if (lead) return lead > 0 ? ',' : '.';
  return delimiter === ';' && cells.some((cell) => cell.includes(',')) ? ',' : '.';
}

function commonest(values: number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}

function isNumberRow(cells: string[]): boolean {
  const numbers = cells.filter(isNumeric).length;
  return numbers > 0 && numbers * 2 >= cells.filter((cell) => !isBlank(cell)).length;
}

/** Dashes alone may be a rule or a row of units. */
function isRowOfNaN(cells: string[]): boolean {
  return cells.every(isBlank) && cells.some((cell) => /\p{L}/u.test(cell));
}

/** The headings 0, 1, 2... or 1, 2, 3..., which programs give to columns that have no names. */
function isNumbering(cells: string[]): boolean {
  const numbers = cells[0] ? cells : cells.slice(1);
  return numbers.length >= 3 && ['0', '1'].some((first) => numbers.every((cell, i) => cell === `${Number(first) + i}`));
}

/** A heading in quotes may break its line. Its later parts are left as empty lines, so that the count holds. */
function splitLines(text: string): string[] {
  const lines = text.split(/\r\n|\r|\n/, LINES_EXAMINED);
  if (lines.some((line) => line.length > MAX_LINE_LENGTH && !line.includes('\0'))) throw longLineError();
  const isOpen = (line = ''): boolean => line.split('"').length % 2 === 0;
  for (let i = 0; i < Math.min(lines.length, LINES_TRIED); i++) {
    for (let next = i + 1; isOpen(lines[i]) && lines[next]?.includes('"'); next++) {
      lines[i] += ` ${lines[next]}`;
      lines[next] = '';
    }
  }
  return lines;
}

/** A line such as "Rate,500" has a number in it, but as much text where the table has numbers. */
function findFirstRow(table: string[][], isData: boolean[], width: number): number {
  const typical = table.findLast((cells, i) => isData[i] && cells.length === width) ?? [];
  const strays = (cells: string[]): number =>
    cells.filter((cell, c) => !isBlank(cell) && !isNumeric(cell) && isNumeric(typical[c])).length;
  return table.findIndex(
    (cells, i) => isData[i] && cells.length === width && strays(cells) < cells.filter(isNumeric).length,
  );
}

/** Units are mostly known ones, or else repeat, as names do not. */
function areUnits(cells: string[]): boolean {
  const filled = cells.filter((cell) => !isBlank(cell));
  return (
    filled.filter((cell) => UNIT.test(cell)).length * 2 > filled.length || new Set(filled).size * 2 <= filled.length
  );
}

/** Sorts the lines above the numbers. `used` is how many of the `width` columns hold anything. */
function readTop(
  lines: string[],
  delimiter: Delimiter,
  width: number,
  used: number,
): Pick<Layout, 'headings' | 'units' | 'notes'> {
  const above = lines.filter((line) => /[\p{L}\d]/u.test(line)).map((line) => line.replace(COMMENT_START, ''));
  const cellsOf = (line = ''): string[] => splitCells(line, delimiter);
  const spansTable = (line?: string): boolean => {
    const cells = cellsOf(line);
    return cells.length >= used && filledLength(cells) <= width && cells.filter(Boolean).length * 2 >= used;
  };
  const hasUnits = spansTable(above.at(-2)) && cellsOf(above.at(-1)).length >= used && areUnits(cellsOf(above.at(-1)));
  const units = hasUnits ? cellsOf(above.pop()) : [];
  const headings = spansTable(above.at(-1)) ? cellsOf(above.pop()) : [];
  return {
    headings: Array.from({ length: width }, (_, c) => headings[c] ?? ''),
    units: units.map((unit) => (isBlank(unit) ? '' : unit.replace(/^[([]|[)\]]$/g, ''))),
    notes: above.map((line) => oneLine(line).replace(/[,; ]{1,99}$/, '')).filter((note) => !note.startsWith('sep=')),
  };
}

export function findLayout(text: string): Layout {
  const lines = splitLines(text);
  const isContent = (line: string): boolean => /\d/.test(line) && !COMMENT_START.test(line);
  const delimiter = chooseDelimiter(lines.filter(isContent).slice(-LINES_TRIED));
  const table = lines.map((line) => splitCells(line, delimiter));
  const isData = table.map((cells, i) => isContent(lines[i]) && isNumberRow(cells));
  const widths = table.filter((_, i) => isData[i]).map(({ length }) => length);
  const width = widths.length ? commonest(widths.slice(0, LINES_TRIED)) : 0;
  let first = findFirstRow(table, isData, width);
  if (first < 0) {
    const start = lines.find((line) => line.trim());
    throw new InputError(`it holds no rows of numbers${start ? `; it begins ${quoted(start)}` : ''}`);
  }

  // A first row with a bad cell is told from a heading by the heading above it.
  const isHeading = (cells: string[] = []): boolean => filledLength(cells) === width && !cells.some(isNumeric);
  if (table[first - 1]?.length === width && isData[first - 1] && isHeading(table[first - 2])) first--;
  while (table[first - 1]?.length === width && isRowOfNaN(table[first - 1])) first--;
  const leadingLines = first === 0 && isNumbering(table[0]) && isData[1] ? 1 : first;
  const rows = table.filter((_, i) => i >= leadingLines && isData[i]);
  const used = Math.max(...rows.slice(0, LINES_TRIED).map(filledLength));
  return {
    delimiter,
    decimalMark: chooseDecimalMark(rows.flat(), delimiter),
    leadingLines,
    ...readTop(lines.slice(0, first), delimiter, width, used),
    rows,
  };
}
