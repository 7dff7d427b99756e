/** Stands wherever no trustworthy number is known. */
export const NO_VALUE = '– –';

const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** A place in a recording: 4:05, 1:04:05, or 4:05.250 with three decimals. */
export function formatElapsed(seconds: number, decimals = 0): string {
  const scale = 10 ** decimals;
  const ticks = decimals ? Math.round(Math.max(0, seconds) * scale) : Math.floor(Math.max(0, seconds));
  const whole = Math.floor(ticks / scale);
  const hours = Math.floor(whole / 3600);
  const minutes = Math.floor(whole / 60) % 60;
  const fraction = decimals ? `.${String(ticks % scale).padStart(decimals, '0')}` : '';
  return `${hours ? `${hours}:${twoDigits(minutes)}` : minutes}:${twoDigits(whole % 60)}${fraction}`;
}

/** A length of time: 45 s, 5 min 30 s, 20 min, 2 h 5 min. */
export function formatDuration(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 600 && whole % 60) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  const minutes = Math.round(whole / 60);
  if (minutes < 60) return `${minutes} min`;
  return `${Math.floor(minutes / 60)} h${minutes % 60 ? ` ${minutes % 60} min` : ''}`;
}

type Moment = Date | number | string;

// The month is spelt and the clock has 24 hours, so that no date reads two ways.
const DATE = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium' });
const CLOCK = new Intl.DateTimeFormat('en-GB', { timeStyle: 'short' });

export const formatDate = (moment: Moment): string => DATE.format(new Date(moment));
export const formatClock = (moment: Moment): string => CLOCK.format(new Date(moment));
export const formatDateTime = (moment: Moment): string => `${formatDate(moment)}, ${formatClock(moment)}`;

/** By the count of decimals. Making one takes far longer than using it. */
const numberFormats: Intl.NumberFormat[] = [];

export function formatNumber(value: number | null | undefined, decimals = 0): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return NO_VALUE;
  numberFormats[decimals] ??= new Intl.NumberFormat('en-GB', {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
  return numberFormats[decimals].format(value);
}

/** A percentage of beats. One wrong beat in thousands must not be rounded away. */
export const formatScore = (percent: number | null | undefined): string =>
  formatNumber(percent && percent < 100 ? Math.min(percent, 99.9) : percent, 1);

/** "1 beat", "1,200 beats". */
export const formatCount = (count: number, noun: string, plural = `${noun}s`): string =>
  `${formatNumber(count)} ${count === 1 ? noun : plural}`;
