// What a table's first lines show: where its numbers begin, how many columns they fill, and what stands above them.
import { InputError } from '../../../src-dsp/model/input-error.ts';
import type { Guess } from '../common/choices.ts';
import { quoted } from '../common/text.ts';
import {
  commonest,
  type DecimalMark,
  filledLength,
  isBlank,
  isPlaceholder,
  MAX_LINE_LENGTH,
  parseNumber,
} from './cells.ts';
import { parseClockCell } from './clock.ts';
import {
  cellsOf,
  chooseDecimalMark,
  choosePunctuation,
  commasAreDecimal,
  commasAreDecimalInList,
  type Dialect,
  isComment,
  isNumeric,
  taggedCells,
  withoutStamp,
} from './dialect.ts';
import { readHeading } from './heading.ts';
import { findChannelList, isCountsRow } from './stated.ts';
import type { TableHead } from './table.ts';
import { longLineError } from './text-blocks.ts';
import { epochUnit } from './time-units.ts';

export interface Layout extends Dialect, TableHead {
  /** The lines before the first row of numbers. */
  leadingLines: string[];
  /** The cells that most rows have. Some rows may go on to the last heading. */
  usualWidth: number;
  /** With `hasTags`, the name and unit that each column's cells carry. */
  tags: string[];
}

export interface LayoutHints {
  decimalMark?: DecimalMark;
  /** A list may have more words than numbers in a row, and leave its last columns empty. */
  isList?: boolean;
}

type Punctuation = Omit<Dialect, 'decimalMark'>;

/** So many lines with digits are looked at, among so many of any kind: a lead may be off for long. */
const LINES_EXAMINED = { numbered: 2000, all: 50_000 };
/** Enough to tell the delimiter by. */
const LINES_TRIED = 50;
/** Fewer rows with further cells are damage, not further columns. */
const MIN_WIDER_ROWS = 3;
const MAX_SPARE_HEADINGS = 3;

const isAbsent = (cell: string): boolean => isBlank(cell) || isPlaceholder(cell);

function isNumberRow(cells: string[]): boolean {
  const numbers = cells.filter(isNumeric).length;
  return numbers > 0 && numbers * 2 >= cells.filter((cell) => !isAbsent(cell)).length;
}

/** Dashes or stars alone may be a rule or a row of units. */
function isRowOfNoSamples(cells: string[]): boolean {
  return cells.every(isAbsent) && cells.some((cell) => /\p{L}|^!$/u.test(cell));
}

/** The headings 0, 1, 2... or 1, 2, 3..., which programs give to columns that have no names. */
function isNumbering(cells: string[]): boolean {
  const numbers = cells[0] ? cells : cells.slice(1);
  const isLongEnough = numbers.length >= 3 || (!cells[0] && numbers[0] === '0');
  return isLongEnough && ['0', '1'].some((first) => numbers.every((cell, i) => cell === `${Number(first) + i}`));
}

/** A recorder may write rows of zeros before its first sample. The time or the counter below shows that they are not samples. */
function countRowsOfZeros(rows: string[][]): number {
  const count = rows.findIndex((cells) => cells.length < 2 || !cells.every((cell) => /^(0([.,]0*)?)?$/.test(cell)));
  const isLate = (cell: string): boolean =>
    parseClockCell(cell) >= 0 || epochUnit(parseNumber(cell, '.')) !== undefined;
  const counts = rows.slice(count, count + 4).map((row) => parseNumber(row[0] ?? '', '.'));
  return count > 0 && (rows[count].some(isLate) || counts.join() === '0,1,2,3') ? count : 0;
}

/** After a list of channels may come each one's length, which is told from whole samples by being unlike them. */
function areLengths(cells: string[], next: string[]): boolean {
  const lengths = cells.filter(Boolean).map(Number);
  const isUnlike = (length: number, c: number): boolean =>
    !/^\d+$/.test(next[c] ?? '') || Math.abs(Math.log(length / Number(next[c]))) > 1;
  return !cells[0] || lengths.some(isUnlike) || (lengths.length > 1 && new Set(lengths).size === 1);
}

/** A heading in quotes may break its line. Its later parts are left as empty lines, so that the count holds. */
function splitLines(text: string): string[] {
  const lines: string[] = [];
  let numbered = 0;
  for (const line of text.split(/\r\n|\r|\n/, LINES_EXAMINED.all)) {
    if (/\d/.test(line) && ++numbered > LINES_EXAMINED.numbered) break;
    lines.push(line);
  }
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

/** -1 where there is none. A line such as "Rate,500" has a number in it, but as much text where the table has numbers. */
function findFirstRow(table: string[][], isData: boolean[], width: number): number {
  const typical = table.findLast((cells, i) => isData[i] && cells.length === width) ?? [];
  const leastWidth = typical.findLastIndex(isNumeric) + 1;
  const strays = (cells: string[]): number =>
    cells.filter((cell, c) => !isAbsent(cell) && !isNumeric(cell) && isNumeric(typical[c] ?? '')).length;
  let first = table.findIndex(
    (cells, i) => isData[i] && cells.length === width && strays(cells) < cells.filter(isNumeric).length,
  );
  // A first row with a bad cell is told from a heading by the heading above it.
  const isHeading = (cells: string[] = []): boolean => filledLength(cells) === width && !cells.some(isNumeric);
  const isWordOfRows = (cell: string, c: number): boolean =>
    /\p{L}/u.test(cell) && table.some((row, i) => isData[i] && row[c] === cell);
  const isLikeRows = isData[first - 1] || table[first - 1]?.some(isWordOfRows);
  if (table[first - 1]?.length === width && isLikeRows && isHeading(table[first - 2])) first--;
  const isWholeRow = (cells: string[]): boolean =>
    cells.length >= leastWidth &&
    cells.slice(0, leastWidth).some(isNumeric) &&
    !strays(cells) &&
    // "2 channels" is no row of one column, though "774 V" is.
    (width > 1 || cells.slice(1).every((cell) => isNumeric(cell) || cell.length <= 1));
  while (first > 0 && (isRowOfNoSamples(table[first - 1]) || isWholeRow(table[first - 1]))) first--;
  return first;
}

/** The width of rows that carry further numbers by design. Two lines that ran together are about twice as wide. */
function widestRegular(rows: string[][], usualWidth: number): number {
  const widths = rows.map((cells) => (isNumeric(cells[usualWidth] ?? '') ? cells.findLastIndex(isNumeric) + 1 : 0));
  const regular = [...new Set(widths)].filter((width) => {
    const places = widths.flatMap((other, row) => (other === width ? row : []));
    const spacings = places.slice(1).map((place, i) => place - places[i]);
    const usual = commonest(spacings);
    const isPeriodic = spacings.filter((spacing) => spacing === usual).length * 2 > spacings.length;
    return places.length >= MIN_WIDER_ROWS && (isPeriodic || width < 2 * usualWidth - 1);
  });
  return Math.max(usualWidth, ...regular);
}

function layoutWith(lines: string[], punctuation: Punctuation, { isList, decimalMark }: LayoutHints): Layout {
  const isKeyed = (line: string): boolean => !punctuation.hasTags && /^\p{L}[^\t,;]*[=:][\t,;]/u.test(line);
  const table = lines.map((line) => (isComment(line) || isKeyed(line) ? [] : cellsOf(line, punctuation)));
  const listEnd = findChannelList(lines)?.end ?? 0;
  const isData = table.map((cells, i) => i >= listEnd && (isList ? cells.some(isNumeric) : isNumberRow(cells)));
  const usualWidth = commonest(table.filter((_, i) => isData[i]).map(({ length }) => length));
  let first = findFirstRow(table, isData, usualWidth);
  if (first < 0) {
    const start = lines.find((line) => line.trim());
    throw new InputError(`it holds no rows of numbers${start ? `; it begins ${quoted(start)}` : ''}`);
  }
  const topLines = lines.slice(0, first).map((line) => withoutStamp(line, punctuation));
  const followsList = listEnd > 0 && first === listEnd + 1;
  if (followsList && isCountsRow(lines[first]) && areLengths(table[first], table[first + 1] ?? [])) first++;
  else if (first === 0 && isNumbering(table[0]) && isData[1]) first++;
  else if (!isList) first += countRowsOfZeros(table.slice(first));

  const rows = table.filter((_, i) => i >= first && isData[i]);
  const used = Math.min(usualWidth, Math.max(0, ...rows.slice(0, LINES_TRIED).map(filledLength)));
  const widest = Math.max(usualWidth, ...rows.map(filledLength));
  // Rows may leave off their last cells. But between spaces, a longer line is more likely a title.
  const spareCells =
    punctuation.delimiter !== ' ' && used > 1 ? MAX_SPARE_HEADINGS : Number(Boolean(isList) && used > 2);
  const { headings, units, ...top } = readHeading(topLines, punctuation.delimiter, used, widest + spareCells);
  const width = Math.max(widestRegular(rows, usualWidth), filledLength(headings));
  const tagged = punctuation.hasTags
    ? taggedCells(lines[table.indexOf(rows[rows.length >> 1])] ?? '', punctuation)
    : [];
  return {
    ...punctuation,
    ...top,
    decimalMark: decimalMark ?? chooseDecimalMark(rows.flat(), punctuation.delimiter),
    leadingLines: lines.slice(0, first),
    usualWidth,
    tags: tagged.map(({ name, unit }) => name + unit),
    headings: Array.from({ length: width }, (_, c) => tagged[c]?.name || (headings[c] ?? '')),
    units: Array.from({ length: width }, (_, c) => tagged[c]?.unit || (units[c] ?? '')),
    rows,
    guesses: [],
  };
}

/** Lines with digits from all along the table, and as few as may be from above it. */
function linesToTry(lines: string[]): string[] {
  const numbered = lines.filter((line) => /\d/.test(line) && !isComment(line));
  // Odd, so as not to fall in step with rows that alternate.
  const stride = Math.floor(numbered.length / LINES_TRIED / 1.1) | 1;
  const spread = numbered.filter((_, i) => (numbered.length - 1 - i) % stride === 0).slice(-LINES_TRIED);
  // Only a few rows may have a second cell.
  const parted = numbered.slice(LINES_TRIED).filter((line) => /[,;|\t]/.test(line));
  return [...spread, ...parted.slice(-LINES_TRIED / 5)];
}

export function findLayout(text: string, hints: LayoutHints = {}): Layout {
  const lines = splitLines(text);
  const punctuation = choosePunctuation(linesToTry(lines));
  const layout = layoutWith(lines, punctuation, hints);
  if (layout.delimiter !== ',' || layout.usualWidth > 2 || hints.decimalMark === '.') return layout;

  const lastLine = layout.leadingLines.findLast((line) => line.trim() && !isComment(line));
  const headingWidth = layout.headings.some(Boolean) ? 2 : Number(lastLine !== undefined);
  const areDecimal = (hints.isList ? commasAreDecimalInList : commasAreDecimal)(layout.rows, headingWidth);
  const isChosen = hints.decimalMark === ',' && layout.rows.every((cells) => !/[.,]/.test(cells.join(' ')));
  if (areDecimal === 'no' && !isChosen) return layout;
  const guess: Guess = {
    about: 'decimal',
    text: 'took its commas for decimal commas in one column, not for two columns',
  };
  return {
    ...layoutWith(lines, { ...punctuation, delimiter: ' ' }, { ...hints, decimalMark: ',' }),
    guesses: areDecimal === 'likely' && !isChosen ? [guess] : [],
  };
}
