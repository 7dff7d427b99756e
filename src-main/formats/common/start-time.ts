import { parseElapsed } from '../../../src-dsp/wording/elapsed.ts';

/** The clock on the wall when a recording began. Files name no time zone, and some no date. */
export interface StartTime {
  date?: CalendarDate;
  secondsOfDay: number;
}

export interface CalendarDate {
  year: number;
  month: number;
  day: number;
}

export const SECONDS_PER_DAY = 86_400;
export const MONTH_NAMES = ['JAN', 'FEB', 'MAR', 'APR', 'MAY', 'JUN', 'JUL', 'AUG', 'SEP', 'OCT', 'NOV', 'DEC'];
/** EDF's rule for two-digit years: 85 is 1985 and 84 is 2084. */
const FIRST_SHORT_YEAR = 85;

/** H:M:S, M:S or S, with an optional fraction. Fields past 59 carry over, but a year is no clock time. */
export function parseClock(text: string): number | undefined {
  return /^\d{3}/.test(text) ? undefined : parseElapsed(text);
}

/** Day first, as WFDB and EDF have it, or ISO's year first; the month may be a name. */
export function parseDate(text: string): CalendarDate | undefined {
  const fields = /^(\d{1,4})[-/.: ]+(\d{1,2}|[a-z]{3,9})[-/.: ]+(\d{1,4})$/i.exec(text.trim());
  if (!fields) return undefined;
  const [dayText, yearText] = fields[1].length === 4 ? [fields[3], fields[1]] : [fields[1], fields[3]];
  const month = Number(fields[2]) || MONTH_NAMES.indexOf(fields[2].slice(0, 3).toUpperCase()) + 1;
  const day = Number(dayText);
  let year = Number(yearText);
  if (yearText.length <= 2) year += year >= FIRST_SHORT_YEAR ? 1900 : 2000;
  const check = new Date(Date.UTC(year, month - 1, day));
  const isReal = check.getUTCFullYear() === year && check.getUTCMonth() === month - 1 && check.getUTCDate() === day;
  return isReal ? { year, month, day } : undefined;
}

/** Carries whole days into the date. */
export function shiftStart({ date, secondsOfDay }: StartTime, seconds: number): StartTime {
  const total = Math.round((secondsOfDay + seconds) * 1e6) / 1e6;
  const days = Math.floor(total / SECONDS_PER_DAY);
  const shifted = { secondsOfDay: total - days * SECONDS_PER_DAY };
  if (!date) return shifted;
  const day = new Date(Date.UTC(date.year, date.month - 1, date.day + days));
  return { ...shifted, date: { year: day.getUTCFullYear(), month: day.getUTCMonth() + 1, day: day.getUTCDate() } };
}

/** Takes the file's clock as this machine's. Undefined where the date is unknown. */
export function toEpochMs(start: StartTime | undefined): number | undefined {
  if (!start?.date) return undefined;
  const { year, month, day } = start.date;
  return new Date(year, month - 1, day, 0, 0, 0, Math.round(start.secondsOfDay * 1000)).getTime();
}

export function fromEpochMs(epochMs: number): StartTime {
  const at = new Date(epochMs);
  return {
    date: { year: at.getFullYear(), month: at.getMonth() + 1, day: at.getDate() },
    secondsOfDay: at.getHours() * 3600 + at.getMinutes() * 60 + at.getSeconds() + at.getMilliseconds() / 1000,
  };
}

export function twoDigits(value: number): string {
  return String(value).padStart(2, '0');
}

/** Whole hours, minutes and seconds, two digits each. */
export function clockFields(secondsOfDay: number): string[] {
  return [secondsOfDay / 3600, (secondsOfDay / 60) % 60, secondsOfDay % 60].map(Math.floor).map(twoDigits);
}
