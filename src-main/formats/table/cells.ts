/** A spreadsheet runs a cell that begins with one of these as a formula. */
const FORMULA_START = /^[=+\-@\t\r]/;

/** Users' text as one CSV cell, which stays text in a spreadsheet. */
export function textCell(text: string): string {
  const inert = FORMULA_START.test(text) ? `'${text}` : text;
  return /[",;\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** A space stands for any run of spaces and tabs. */
export type Delimiter = '\t' | ';' | '|' | ',' | ' ';

export type DecimalMark = '.' | ',';

/** Over a hundred characters for each of the most channels allowed. */
export const MAX_LINE_LENGTH = 8000;

const QUOTED = `"(?:[^"]|"")*"|'[^']*'`;
/** "time (s)" and "Sample #" are one cell each. */
const SPACED_CELL = new RegExp(
  String.raw`(?:${QUOTED}|\[[^\]]*\]|\([^)]*\))(?!\S)|[Ss]ample #|\S+(?: [([]\S+[)\]])?`,
  'g',
);
const DELIMITED_CELL = new Map(
  ['\t', ';', '|', ','].map((mark) => [mark, new RegExp(` *(?:${QUOTED}) *(?=[${mark}]|$)|[^${mark}]*`, 'y')]),
);

function unquote(cell: string): string {
  // A spreadsheet that saves PhysioNet's tables puts its own quotes around theirs.
  const inner = cell
    .normalize('NFKC')
    .trim()
    .replace(/^"(.*)"$/s, '$1')
    .replace(/^'(.*)'$/s, '$1')
    .replaceAll('""', '"')
    .trim();
  return inner.startsWith("'") && FORMULA_START.test(inner.slice(1)) ? inner.slice(1) : inner;
}

/** Takes single quotes, which PhysioNet's tables use, as well as double ones. */
export function splitCells(text: string, delimiter: Delimiter): string[] {
  const line = text.slice(0, MAX_LINE_LENGTH);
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

/** What a device or a spreadsheet writes where it has no number: "!" for a lead that is off, #DIV/0! in any language. */
export function isPlaceholder(cell: string): boolean {
  return /^([!*#]+|#\p{Lu}[\p{Lu}/0._]*[!?]?|#[¡¿].*|ovf|Err:\d+)$/u.test(cell);
}

/** Leaves out the empty cells at a row's end. */
export function filledLength(cells: readonly string[]): number {
  return cells.findLastIndex(Boolean) + 1;
}

/** A heading's words in lower case, with those of camelCase apart. */
export function wordsOf(text: string): string {
  const spaced = text.replace(/([a-z])([A-Z])/g, '$1 $2').toLowerCase();
  return (spaced.match(/\p{L}+/gu) ?? []).join(' ');
}

export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best), [0, 0])[0];
}

const WHOLE = /^\d{1,15}$/;
const GROUPED = { '.': /^[+-]?[1-9]\d{0,2}([,' ]\d{3})+(\.\d+)?$/, ',': /^[+-]?[1-9]\d{0,2}([.' ]\d{3})+(,\d+)?$/ };
const PLAIN = { '.': /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i, ',': /^[+-]?(\d+(,\d*)?|,\d+)(e[+-]?\d+)?$/i };

/** NaN for anything but a number. Thousands may be grouped. */
export function parseNumber(cell: string, decimalMark: DecimalMark): number {
  if (WHOLE.test(cell)) return Number(cell);
  let text = cell.replace(/^[−–]/, '-');
  if (GROUPED[decimalMark].test(text)) text = text.replace(decimalMark === '.' ? /[,' ]/g : /[.' ]/g, '');
  const value = PLAIN[decimalMark].test(text) ? Number(text.replace(',', '.')) : NaN;
  return Number.isFinite(value) ? value : NaN;
}
