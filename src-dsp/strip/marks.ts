import type { Words } from './annotations.ts';
import type { Sheet, StripMark } from './sheet.ts';

/** Besides the rows that episodes take. A clinical alarm may go further down the paper than any other mark. */
const ROWS = { usual: 3, clinical: 5 };
const MAX_LETTERS = 36;
const RANKS = { clinical: 0, staff: 1, technical: 2 };

const rankOf = ({ alarm }: StripMark): number => RANKS[alarm ?? 'staff'];

function shortened(label: string): string {
  const letters = [...label.replace(/\s+/g, ' ')];
  return letters.length > MAX_LETTERS ? `${letters.slice(0, MAX_LETTERS).join('')}…` : letters.join('');
}

/** A clinical alarm that recurs within the width of its words is written once, or they would hide the falls themselves. */
function withRepeatsCounted(sheet: Sheet, marks: readonly StripMark[]): (StripMark & { count: number })[] {
  const written: (StripMark & { count: number })[] = [];
  for (const mark of marks) {
    const last = mark.alarm === 'clinical' && written.findLast(({ label }) => label === mark.label);
    const width = sheet.pen.measure(`${shortened(mark.label)} ×00`) + sheet.layout.textSize;
    if (last && sheet.x(mark.seconds) - sheet.x(last.seconds) < width) last.count++;
    else written.push({ ...mark, count: 1 });
  }
  return written;
}

/**
 * A line at each mark. Where their words crowd, clinical alarms get room first, then what staff noted, then technical
 * alarms; those left over are counted beneath.
 */
export function drawMarks(sheet: Sheet, marks: readonly StripMark[], episodes: readonly Words[]): void {
  const { rateTop, rateBottom, ucTop, ucBottom, textSize, hasUc } = sheet.layout;
  const taken = [...episodes];
  const episodeRows = new Set(episodes.map(({ row }) => row)).size;

  /** False where none of so many rows has room. */
  function place(text: string, x: number, rows: number): boolean {
    const width = sheet.pen.measure(text) + textSize / 2;
    const start = x + width > sheet.right ? x - width : x;
    for (let row = 0; row < rows; row++) {
      if (taken.some((other) => other.row === row && other.left < start + width && other.right >= start)) continue;
      const right = sheet.label(text, start + textSize / 3, rateTop + (0.9 + 1.3 * row) * textSize, 'text');
      taken.push({ row, left: start, right });
      return true;
    }
    return false;
  }

  const shown = marks.filter(({ seconds }) => sheet.shows({ start: seconds, end: seconds }));
  shown.sort((a, b) => rankOf(a) - rankOf(b) || a.seconds - b.seconds);
  for (const { seconds } of shown) {
    const x = sheet.x(seconds);
    const lines = [[x, rateTop, x, rateBottom], ...(hasUc ? [[x, ucTop, x, ucBottom]] : [])];
    sheet.pen.stroke(lines, 'text', 0.8 * sheet.hairline, 2 * sheet.hairline);
  }
  const leftOver: number[] = [];
  for (const { seconds, label, alarm, count } of withRepeatsCounted(sheet, shown)) {
    const x = sheet.x(seconds);
    const rows = episodeRows + (alarm === 'clinical' ? ROWS.clinical : ROWS.usual);
    const text = shortened(label) + (count > 1 ? ` ×${count}` : '');
    if (!place(text, x, rows)) leftOver.push(...Array<number>(count).fill(x));
  }
  const groupWidth = sheet.pen.measure('+00 more') + textSize;
  for (let rest = leftOver.sort((a, b) => a - b); rest.length;) {
    const count = rest.filter((x) => x - rest[0] <= groupWidth).length;
    place(`+${count} more`, rest[0], Infinity);
    rest = rest.slice(count);
  }
}
