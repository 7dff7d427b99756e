// What a table's first lines show: how it is punctuated, where its numbers begin, and what stands above them.
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { oneLine, quoted } from '../text.ts';
import { type Delimiter, type Dialect, isBlank, parseNumber, splitCells } from './cells.ts';
import { parseClockCell } from './clock.ts';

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

export const COMMENT_START = /^\s*(#(?!N\/A)|%|\/\/)/;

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

/** The headings 0, 1, 2... or 1, 2, 3..., which programs give to columns that have no names. */
function isNumbering(cells: string[]): boolean {
  const numbers = cells[0] ? cells : cells.slice(1);
  return numbers.length >= 3 && ['0', '1'].some((first) => numbers.every((cell, i) => cell === `${Number(first) + i}`));
}

export function findLayout(text: string): Layout {
  const lines = text.split(/\r\n|\r|\n/, LINES_EXAMINED);
  const isContent = (line: string): boolean => /\d/.test(line) && !COMMENT_START.test(line);
  const delimiter = chooseDelimiter(lines.filter(isContent).slice(-LINES_TRIED));
  const table = lines.map((line) => splitCells(line.replace(COMMENT_START, ''), delimiter));
  const isData = table.map((cells, i) => isContent(lines[i]) && isNumberRow(cells));
  if (!isData.includes(true)) {
    const first = lines.find((line) => line.trim());
    throw new InputError(`it holds no rows of numbers${first ? `; it begins ${quoted(first)}` : ''}`);
  }

  const width = commonest(
    table
      .filter((_, i) => isData[i])
      .slice(0, LINES_TRIED)
      .map((cells) => cells.length),
  );
  const typical = table.findLast((cells, i) => isData[i] && cells.length === width) ?? [];
  // A line such as "Rate,500" has a number in it, but text where the table has numbers.
  const fits = (cells: string[]): boolean =>
    cells.every((cell, c) => isBlank(cell) || isNumeric(cell) || !isNumeric(typical[c] ?? ''));
  let first = table.findIndex((cells, i) => isData[i] && cells.length === width && fits(cells));
  const isNumbered = first === 0 && isNumbering(table[0]) && isData[1];
  if (isNumbered) first++;
  const rows = table.filter((_, i) => i >= first && isData[i]);

  const above = table
    .slice(0, first)
    .flatMap((cells, i) => (/[\p{L}\d]/u.test(lines[i]) ? { cells, line: lines[i] } : []));
  const used = Math.max(...rows.slice(0, LINES_TRIED).map(filledLength));
  const spansTable = (cells: string[] = []): boolean =>
    cells.length >= used && filledLength(cells) <= width && cells.filter(Boolean).length * 2 >= used;
  const last = above.at(-1)?.cells;
  const hasUnits =
    spansTable(last) &&
    spansTable(above.at(-2)?.cells) &&
    (last ?? []).filter((cell) => !cell || UNIT.test(cell)).length * 2 > used;
  const units = (hasUnits && above.pop()?.cells) || [];
  const headings = (spansTable(above.at(-1)?.cells) && above.pop()?.cells) || [];
  return {
    delimiter,
    decimalMark: chooseDecimalMark(rows.flat(), delimiter),
    leadingLines: first,
    headings: Array.from({ length: width }, (_, c) => (isNumbered ? '' : (headings[c] ?? ''))),
    units: units.map((unit) => unit.replace(/^[([]|[)\]]$/g, '')),
    notes: above
      .map(({ line }) => oneLine(line.replace(COMMENT_START, '')).replace(/[,; ]+$/, ''))
      .filter((note) => !/^sep=/.test(note)),
    rows,
  };
}
