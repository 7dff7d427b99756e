/** A spreadsheet runs a cell that begins with one of these as a formula. */
const FORMULA_START = /^[=+\-@\t\r]/;

/** Users' text as one CSV cell, which stays text in a spreadsheet. */
export function textCell(text: string): string {
  const inert = FORMULA_START.test(text) ? `'${text}` : text;
  return /[",;\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** A space stands for any run of spaces and tabs. */
export type Delimiter = '\t' | ';' | '|' | ',' | ' ';

export interface Dialect {
  delimiter: Delimiter;
  decimalMark: '.' | ',';
}

const QUOTED = `"(?:[^"]|"")*"|'[^']*'`;
const SPACED_CELL = new RegExp(`(?:${QUOTED}|\\[[^\\]]*\\])(?!\\S)|\\S+(?: [([]\\S+[)\\]])?`, 'g');
const DELIMITED_CELL = new Map(
  ['\t', ';', '|', ','].map((mark) => [mark, new RegExp(` *(?:${QUOTED}) *(?=[${mark}]|$)|[^${mark}]*`, 'y')]),
);

function unquote(cell: string): string {
  const text = cell.trim();
  const inner = /^(".*"|'.*')$/s.test(text) ? text.slice(1, -1).replaceAll('""', '"').trim() : text;
  return inner.startsWith("'") && FORMULA_START.test(inner.slice(1)) ? inner.slice(1) : inner;
}

/** Takes single quotes, which PhysioNet's tables use, as well as double ones. */
export function splitCells(line: string, delimiter: Delimiter): string[] {
  const pattern = DELIMITED_CELL.get(delimiter);
  if (!pattern) return (line.match(SPACED_CELL) ?? []).map(unquote);
  const cells: string[] = [];
  for (let at = 0; at <= line.length; at = pattern.lastIndex + 1) {
    pattern.lastIndex = at;
    cells.push(unquote(pattern.exec(line)?.[0] ?? ''));
  }
  return cells;
}

export function isBlank(cell: string): boolean {
  return /^(-*|[–—?.]|[+-]?(nan|inf(inity)?)|#?n\/?a|null|none|nil)$/i.test(cell);
}

const GROUPED = { '.': /^[+-]?[1-9]\d{0,2}([,' ]\d{3})+(\.\d+)?$/, ',': /^[+-]?[1-9]\d{0,2}([.' ]\d{3})+(,\d+)?$/ };
const PLAIN = { '.': /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i, ',': /^[+-]?(\d+(,\d*)?|,\d+)(e[+-]?\d+)?$/i };

/** NaN for anything but a number. Thousands may be grouped. */
export function parseNumber(cell: string, decimalMark: Dialect['decimalMark']): number {
  let text = cell.replace(/^[−–]/, '-').replace(/[\u00a0\u202f]/g, ' ');
  if (GROUPED[decimalMark].test(text)) text = text.replace(decimalMark === '.' ? /[,' ]/g : /[.' ]/g, '');
  const value = PLAIN[decimalMark].test(text) ? Number(text.replace(',', '.')) : NaN;
  return Number.isFinite(value) ? value : NaN;
}
