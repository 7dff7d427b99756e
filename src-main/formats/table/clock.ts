import { type CalendarDate, parseDate, SECONDS_PER_DAY } from '../common/start-time.ts';

const DATE = String.raw`\d{1,4}[-/. ]\w{1,9}[-/. ]\d{1,4}`;
/** As pandas writes a length of time. */
const DAYS = /^(\d{1,2}) days?,? /;
const CLOCK = new RegExp(
  String.raw`^\[?(?:(${DATE})[T, ]{1,3})?(?:(\d+):)?(\d+):(\d\d?(?:[.,]\d+)?)(?: ?([AP])M)? ?(?:Z|UTC|[+-]\d\d:?\d\d)?(?: (${DATE}))?\]?$`,
  'i',
);

/** Seconds since midnight of a cell such as 9:41:07.250, [0:07.250] or 2024-03-01T09:41:07.250Z; else NaN. */
export function parseClockCell(cell: string): number {
  const [prefix = '', days = '0'] = DAYS.exec(cell) ?? [];
  const fields = CLOCK.exec(cell.slice(prefix.length));
  if (!fields) return NaN;
  const [, , hours = '0', minutes, seconds, half] = fields;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return Number(days) * SECONDS_PER_DAY + hour * 3600 + Number(minutes) * 60 + Number(seconds.replace(',', '.'));
}

/** Undefined also where the day and the month could be taken for each other. */
export function dateOfClockCell(cell: string): CalendarDate | undefined {
  const fields = CLOCK.exec(cell);
  const text = fields?.[1] ?? fields?.[6] ?? '';
  const dayFirst = parseDate(text);
  const monthFirst = parseDate(text.replace(/^(\d\d?)\/(\d\d?)\//, '$2/$1/'));
  return dayFirst && monthFirst && dayFirst.day !== monthFirst.day ? undefined : (dayFirst ?? monthFirst);
}

/** A clock that falls back by more than half a day has passed midnight. */
export function clockStep(seconds: number): number {
  return seconds < -SECONDS_PER_DAY / 2 ? seconds + SECONDS_PER_DAY : seconds;
}
