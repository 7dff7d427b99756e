// Sorts the lines above a table's numbers into its heading, its row of units, statements and notes.
import { oneLine } from '../common/text.ts';
import { type Delimiter, filledLength, isBlank, splitCells } from './cells.ts';
import { isComment } from './dialect.ts';
import { findChannelList, readStatements } from './stated.ts';
import type { TableHead } from './table.ts';

const UNIT =
  /^[([]?(.?.?v|(micro|milli)?volts?|([\d./e-]+ ?)?[mµu]?s(ec(ond)?s?)?|milliseconds|min(utes)?|hours|bpm|mmhg|n[ud]|adu|%|h*:?m+:s+\S*.*)[)\]]?$/i;

/** Units are mostly known ones, or else repeat, as names do not. */
function areUnits(cells: string[]): boolean {
  const filled = cells.filter((cell) => !isBlank(cell));
  return (
    filled.filter((cell) => UNIT.test(cell)).length * 2 > filled.length || new Set(filled).size * 2 <= filled.length
  );
}

/** A heading has at least `leastWidth` cells, and at most `mostWidth` filled. */
export function readHeading(
  lines: string[],
  delimiter: Delimiter,
  leastWidth: number,
  mostWidth: number,
): Pick<TableHead, 'headings' | 'units' | 'stated' | 'notes'> {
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
  // A line above the statement of the names is no heading.
  const isOverruled = stated.names && above.at(-1) !== bare[last] && !findChannelList(bare) && !hasUnits;
  const headingLine = spansTable(above.at(-1)) && !isOverruled ? above.pop() : undefined;
  return {
    headings: headingLine ? split(headingLine) : [],
    units: split(unitsLine).map((unit) => (isBlank(unit) ? '' : unit.replace(/^[([]|[)\]]$/g, ''))),
    stated,
    notes: bare
      .filter((line) => hasWords(line) && line !== unitsLine && line !== headingLine)
      .map((line) => oneLine(line).replace(/[,; ]{1,99}$/, '')),
  };
}
