// Which column of a list gives the beats' times, and what it counts in.
import type { HeartId } from '../../../src-dsp/model/fetus.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { median, quantile } from '../../../src-dsp/signal/statistics.ts';
import { quoted } from '../common/text.ts';
import { type Column, secondsPerUnitOf, stepsOf, TIME_HEADING } from '../table/columns.ts';

/** A column with the values of every row, and NaN where a row has none. */
export interface ListColumn extends Column {
  all: number[];
}

export interface BeatTimes {
  column: ListColumn;
  /** A time for each row that has a mark, and NaN for the others. */
  ticks: number[];
  ticksPerSecond?: number;
  guesses: string[];
}

const SAMPLE_HEADING = /\b(samples?|index|indices|idx|locs?|frames?)\b/;
const INTERVAL_HEADING = /\b(rr|rri|nn|ibi|intervals?|duration)\b/;
const BEAT_HEADING = /\b(r|[fm]?qrs|beats?|r ?peaks?)\b|^peaks?$/;
const WAVE_HEADING = /\b([pqst]) (peaks?|waves?|onsets?|offsets?)\b|^[pqst]$|\b(offsets?|end|phase)\b/;
/** No heart beats faster, so a column that rises by less counts rows or times samples. */
const MIN_INTERVAL = { seconds: 0.1, ticks: 10 };
/** Nor does any beat this slowly, so fractions that rise by more are not seconds. */
const MAX_INTERVAL_SECONDS = 20;
const MIN_MASK_ROWS = 50;
/** A column with more ones than this share is a flag, and does not mark beats. */
const MAX_MASK_SHARE = 0.3;
/** A few beats of a list may be out of order. */
const MAX_FALLING_SHARE = 0.05;
/** How well two columns must agree to be the same beats. A whole rate is tried first, and must fit more closely. */
const FIT_SECONDS = { bothTimes: 0.01, wholeRate: 0.002, anyRate: 0.02 };

export const notMarks = (cause: string): InputError =>
  new InputError(`this is not an annotation file that can be read: ${cause}`);

export function heartIn(words: string): HeartId | undefined {
  if (/\b(fetal|fqrs) ?2\b/.test(words)) return 'fetal2';
  if (/\b(fo?etal|fo?etus|baby|f ?qrs|f ?ecg)\b/.test(words)) return 'fetal';
  return /\b(maternal|mother|m ?qrs|m ?ecg)\b/.test(words) ? 'maternal' : undefined;
}

export const bothHearts = (): InputError =>
  new InputError("it lists both hearts' beats; say whose to take (--heart fetal|maternal)");

const shareOf = (values: number[], test: (value: number) => boolean): number =>
  values.filter(test).length / values.length || 0;
const usualStep = ({ values }: Column): number => median(stepsOf(values).filter(Boolean));
const rises = ({ values }: Column): boolean =>
  values.length < 2 ||
  (shareOf(stepsOf(values), (step) => step < 0) <= MAX_FALLING_SHARE && values[values.length - 1] > values[0]);
const isMask = ({ all, values }: ListColumn): boolean =>
  all.length >= MIN_MASK_ROWS &&
  values.every((value) => value === 0 || value === 1) &&
  values.includes(1) &&
  shareOf(all, Boolean) < MAX_MASK_SHARE;

/** They go up and down about one size, where times would rise. */
function areIntervals(column: Column): boolean {
  const { words, values } = column;
  const isLevel = values.length > 3 && quantile(values, 0.1) > 0 && quantile(values, 0.9) < 3 * quantile(values, 0.1);
  const named = INTERVAL_HEADING.test(words) && !TIME_HEADING.test(words);
  return isLevel && (named || !rises(column) || !isSpacedAsBeats(column));
}

function isSpacedAsBeats(column: Column): boolean {
  const seconds = secondsPerUnitOf(column) ?? (column.values.every(Number.isInteger) ? undefined : 1);
  return (
    column.values.length < 2 || usualStep(column) >= (seconds ? MIN_INTERVAL.seconds / seconds : MIN_INTERVAL.ticks)
  );
}

/** Narrows by the headings. What is left gives the same beats, or is ambiguous. */
function preferred(columns: ListColumn[], heart?: HeartId): ListColumn[] {
  const narrowed = (list: ListColumn[], test: (column: ListColumn) => boolean): ListColumn[] =>
    list.some(test) ? list.filter(test) : list;
  const hearts = new Set(columns.flatMap(({ words }) => heartIn(words) ?? []));
  if (hearts.size > 1 && !heart) throw bothHearts();
  const own = hearts.size > 1 ? columns.filter(({ words }) => heartIn(words) === heart) : columns;
  return narrowed(
    narrowed(own, ({ words }) => !WAVE_HEADING.test(words)),
    ({ words }) => BEAT_HEADING.test(words),
  );
}

function inOwnUnit(column: ListColumn): BeatTimes {
  const { all: ticks, values, words } = column;
  const secondsPerUnit = secondsPerUnitOf(column);
  const times = { column, ticks, guesses: [] };
  if (secondsPerUnit) return { ...times, ticksPerSecond: 1 / secondsPerUnit };
  if (SAMPLE_HEADING.test(words)) return times;
  const isWhole = values.every(Number.isInteger);
  if (!isWhole && !(values.length > 3 && usualStep(column) > MAX_INTERVAL_SECONDS))
    return { ...times, ticksPerSecond: 1 };
  const isDoubtful = !isWhole || TIME_HEADING.test(words);
  return isDoubtful
    ? {
        ...times,
        guesses: ['its times have no unit; took them for sample numbers (a heading such as "time (ms)" corrects this)'],
      }
    : times;
}

/** A 1 on each beat's row. A run of them is one beat, at its middle. */
function fromMask(mask: ListColumn, clock?: ListColumn): BeatTimes {
  const ticks = mask.all.map(() => NaN);
  for (let first = mask.all.indexOf(1), end: number; first >= 0; first = mask.all.indexOf(1, end)) {
    for (end = first; mask.all[end] === 1;) end++;
    const row = (first + end - 1) >> 1;
    ticks[row] = clock ? clock.all[row] : row;
  }
  return { ...(clock ? inOwnUnit(clock) : { guesses: [] }), column: mask, ticks };
}

/** Sample numbers are exact, and the times beside them tell their rate. */
function fromTwoClocks([first, second]: BeatTimes[]): BeatTimes | undefined {
  const [timed, counted] = first.ticksPerSecond ? [first, second] : [second, first];
  const [seconds, samples] = [timed, counted].map(({ column, ticksPerSecond = 1 }) =>
    column.values.map((value) => value / ticksPerSecond),
  );
  if (!timed.ticksPerSecond || seconds.length !== samples.length) return undefined;
  const spanOf = (values: number[]): number => values[values.length - 1] - values[0];
  const slope = spanOf(samples) / spanOf(seconds);
  const fits = (rate: number, withinSeconds: number): boolean =>
    seconds.every((time, i) => Math.abs(time - seconds[0] - (samples[i] - samples[0]) / rate) < withinSeconds);
  if (counted.ticksPerSecond)
    return fits(1, FIT_SECONDS.bothTimes) && Math.abs(seconds[0] - samples[0]) < FIT_SECONDS.bothTimes
      ? timed
      : undefined;
  if (seconds.length < 2) return counted;
  const ticksPerSecond = [Math.round(slope), slope].find((rate, i) =>
    fits(rate, i ? FIT_SECONDS.anyRate : FIT_SECONDS.wholeRate),
  );
  return ticksPerSecond ? { ...counted, ticksPerSecond, guesses: [] } : undefined;
}

export function findBeatTimes(columns: ListColumn[], heart?: HeartId): BeatTimes {
  const numeric = columns.filter(({ isText, values }) => !isText && values.length);
  const rising = numeric.filter(rises);
  const spaced = rising.filter((column) => isSpacedAsBeats(column) && !areIntervals(column));
  const masks = spaced.some((column) => !column.all.some(Number.isNaN)) ? [] : numeric.filter(isMask);
  const candidates = preferred(masks.length ? masks : spaced, heart);
  const names = candidates
    .map(({ heading, index }) => (heading ? quoted(heading) : `column ${index + 1}`))
    .join(' and ');
  const ambiguous = notMarks(`${names} could each give the beats; keep one, or head it "beats"`);
  if (masks.length) {
    if (candidates.length > 1) throw ambiguous;
    return fromMask(
      candidates[0],
      rising.find((column) => TIME_HEADING.test(column.words) || SAMPLE_HEADING.test(column.words)),
    );
  }
  const times = candidates.map(inOwnUnit);
  if (times.length === 1) return times[0];
  if (times.length > 1) {
    const agreed = times.slice(1).map((other) => fromTwoClocks([times[0], other]));
    if (agreed[0] && agreed.every(Boolean)) return agreed.find((one) => one?.ticksPerSecond !== 1) ?? agreed[0];
    throw ambiguous;
  }
  if (numeric.some(areIntervals)) {
    throw new InputError(
      "it lists the intervals between beats, not their times; add them up from the first beat's time",
    );
  }
  // A lone column may be out of order, or count the samples of a slow trace.
  if (numeric.length > 1) throw notMarks('it has several numbers on a line, and no column of them rises as beats do');
  const [lone] = numeric;
  if (lone?.values.length > 3 && stepsOf(lone.values).every((step) => step === 1) && !secondsPerUnitOf(lone)) {
    throw notMarks('its numbers only count its rows');
  }
  if (lone && (rises(lone) || isSpacedAsBeats({ ...lone, values: lone.values.toSorted((a, b) => a - b) })))
    return inOwnUnit(lone);
  throw notMarks('its numbers go up and down, as samples do');
}
