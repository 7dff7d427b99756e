// What a table's first lines show: where its numbers begin, how many columns they fill, and what stands above them.
import { InputError } from '../../../src-dsp/model/input-error.ts';
import type { Guess } from '../common/choices.ts';
import { oneLine, quoted } from '../common/text.ts';
import {
  commonest,
  type DecimalMark,
  filledLength,
  isBlank,
  isPlaceholder,
  MAX_LINE_LENGTH,
  parseNumber,
  splitCells,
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
import { findChannelList, isCountsRow, readStatements, type Stated } from './stated.ts';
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

const LINES_EXAMINED = 2000;
/** Enough to tell the delimiter by. */
const LINES_TRIED = 50;
/** Fewer rows with further cells are damage, not further columns. */
const MIN_WIDER_ROWS = 3;
const UNIT =
  /^[([]?(.?.?v|(micro|milli)?volts?|([\d./e-]+ ?)?[mµu]?s(ec(ond)?s?)?|milliseconds|min(utes)?|hours|bpm|mmhg|n[ud]|adu|%|h*:?m+:s+\S*.*)[)\]]?$/i;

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

/** A recorder may write a row of zeros before its first sample. The time or the counter below gives it away. */
function isRowOfZeros(cells: string[], [next = [], ...later]: string[][]): boolean {
  if (cells.length < 2 || !cells.every((cell) => /^(0([.,]0*)?)?$/.test(cell))) return false;
  const isLate = (cell: string): boolean =>
    parseClockCell(cell) >= 0 || epochUnit(parseNumber(cell, '.')) !== undefined;
  const counts = [next, ...later].map((row) => parseNumber(row[0] ?? '', '.'));
  return next.some(isLate) || counts.join() === '0,1,2,3';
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
  if (table[first - 1]?.length === width && isData[first - 1] && isHeading(table[first - 2])) first--;
  const isWholeRow = (cells: string[]): boolean =>
    cells.length >= leastWidth &&
    cells.slice(0, leastWidth).some(isNumeric) &&
    !strays(cells) &&
    (width > 1 || cells.length === 1 || cells[1].length <= 2);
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

/** Units are mostly known ones, or else repeat, as names do not. */
function areUnits(cells: string[]): boolean {
  const filled = cells.filter((cell) => !isBlank(cell));
  return (
    filled.filter((cell) => UNIT.test(cell)).length * 2 > filled.length || new Set(filled).size * 2 <= filled.length
  );
}

interface Top {
  headings: string[];
  units: string[];
  stated: Stated;
  notes: string[];
}

/** Sorts the lines above the numbers. A heading has at least `leastWidth` cells, and at most `mostWidth` filled. */
function readTop(lines: string[], { delimiter }: Punctuation, leastWidth: number, mostWidth: number): Top {
  const bare = lines.map((line) => (isComment(line) ? line.replace(/^\s*(#|%|\/\/) ?/, '') : line));
  const hasWords = (line: string): boolean => /[\p{L}\d]/u.test(line) && !line.startsWith('sep=');
  const split = (line = ''): string[] => splitCells(line, delimiter);
  const spansTable = (line?: string): boolean => {
    const cells = split(line);
    const spans = cells.length >= leastWidth && filledLength(cells) <= mostWidth;
    return spans && cells.filter(Boolean).length * 2 >= leastWidth;
  };
  // A heading such as "label,ECG" reads like a statement too, so the last line is a heading if it can be.
  const last = bare.findLastIndex(hasWords);
  const isPlainHeading =
    leastWidth > 1 &&
    spansTable(bare[last]) &&
    /^\W*(labels?|columns?|leads?|channels|units?)\W*$/i.test(split(bare[last])[0]) &&
    !/[=:]/.test(split(bare[last])[0]) &&
    !areUnits(split(bare[last]).slice(1));
  const { stated, rest } = readStatements(isPlainHeading ? bare.slice(0, last) : bare, delimiter);
  const above = [...rest, ...(isPlainHeading ? [bare[last]] : [])].filter(hasWords);
  const lastCells = split(above.at(-1));
  const isNamedElsewhere = stated.names && lastCells.some((cell) => UNIT.test(cell));
  const hasUnits =
    (spansTable(above.at(-2)) || isNamedElsewhere) && lastCells.length >= leastWidth && areUnits(lastCells);
  const unitsLine = hasUnits ? above.pop() : undefined;
  const headingLine = spansTable(above.at(-1)) ? above.pop() : undefined;
  return {
    headings: headingLine ? split(headingLine) : [],
    units: split(unitsLine).map((unit) => (isBlank(unit) ? '' : unit.replace(/^[([]|[)\]]$/g, ''))),
    stated,
    notes: bare
      .filter((line) => hasWords(line) && line !== unitsLine && line !== headingLine)
      .map((line) => oneLine(line).replace(/[,; ]{1,99}$/, '')),
  };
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
  const isSkipped =
    (first === 0 && isNumbering(table[0]) && isData[1]) ||
    (listEnd > 0 && first === listEnd + 1 && isCountsRow(lines[first])) ||
    (!isList && isRowOfZeros(table[first], table.slice(first + 1, first + 5)));
  if (isSkipped) first++;

  const rows = table.filter((_, i) => i >= first && isData[i]);
  const used = Math.min(usualWidth, Math.max(0, ...rows.slice(0, LINES_TRIED).map(filledLength)));
  const widest = Math.max(usualWidth, ...rows.map(filledLength));
  const { headings, units, ...top } = readTop(
    topLines,
    punctuation,
    used,
    widest + Number(Boolean(isList && used > 2)),
  );
  const width = Math.max(widestRegular(rows, usualWidth), Math.min(widest, filledLength(headings)));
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
  return numbered.filter((_, i) => (numbered.length - 1 - i) % stride === 0).slice(-LINES_TRIED);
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
