// What each column of a table is: the time, a row counter, a signal, or text.
import { guessRoles } from '../../../src-dsp/devices/roles.ts';
import type { ChannelRole } from '../../../src-dsp/model/channel.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { median } from '../../../src-dsp/signal/statistics.ts';
import { checkChannelCount } from '../common/channels.ts';
import { quoted } from '../common/text.ts';
import { commonest, isBlank, isPlaceholder, parseNumber, wordsOf } from './cells.ts';
import { parseClockCell } from './clock.ts';
import type { TableHead } from './table.ts';
import { epochUnit, secondsIn } from './time-units.ts';

/** A column as its heading and its first rows show it. */
export interface Column {
  index: number;
  /** As written, unit and all. */
  heading: string;
  label: string;
  unit: string;
  words: string;
  /** Its numbers, or its clock times in seconds, without the cells that hold neither. */
  values: number[];
  isClock: boolean;
  isText: boolean;
}

export interface SignalColumn {
  index: number;
  label: string;
  unit: string;
  /** Where the table says more than the label does. */
  role?: ChannelRole;
}

export interface TimeColumn extends SignalColumn {
  isClock: boolean;
  /** It gives the time of day, as a computer that logs packets does, and not the time since the start. */
  isWallClock: boolean;
  /** Undefined where the table does not say what its times count. */
  secondsPerUnit?: number;
}

export interface CounterColumn {
  index: number;
  step: number;
  /** What it counts up to before it starts again, where that is plain. */
  modulus?: number;
}

export interface Columns {
  signals: SignalColumn[];
  time?: TimeColumn;
  counter?: CounterColumn;
  warnings: string[];
}

export const TIME_HEADING =
  /^(t|s|ms|secs?|seconds?|milli ?s\w*|micro ?s\w*|mins?|minutes?|hours?|sample interval)\b|time|elapsed|zeit|temps|tiempo|tempo|clock/;
const COUNTER_HEADING =
  /^(samples?( (no|nr|num|number|index))?|index|idx|n|no|nr|row|unnamed|(n )?seq\w*|count(er)?|packet( \w+)?)$/;
/** Fewer rows than this could rise in even steps by chance. */
const MIN_ROWS_FOR_PATTERN = 3;
/** This share of a time column's steps lie within this factor of the usual one. Rounded times can double a step. */
const EVEN_STEPS = { minShare: 0.9, factor: 2.01 };
/** The share of a counter's steps that are its commonest one. A heading that says "counter" lowers it. */
const COUNTED_SHARE = { named: 0.5, unnamed: 0.8 };
/** A column that ends this soon after the first rows have been seen to go on is a list. */
const MIN_ROWS_AFTER_LIST = 20;

/** "AECG1 (uV)", "AECG1 [uV]" and "AECG1_uV" all name a unit. "Heart rate (fetal)" does not. */
function splitHeading(heading: string): { label: string; unit: string } {
  const [, label = heading, unit = ''] =
    /^(.+?) ?[([]([^\s()[\]]+)[)\]]$/.exec(heading) ?? /^(.+?)(?:,? in |[ _/,]+)([uµμm]V|bpm)$/i.exec(heading) ?? [];
  return /^(f(o?et|öt)|mater|mother|baby|twin)/i.test(unit) ? { label: heading, unit: '' } : { label, unit };
}

const roleOfName = (label: string): ChannelRole => guessRoles([{ label, unit: '', rateHz: 0 }])[0];

/** A test signal may well be a ramp. */
function namesSignal({ label, unit }: Column): boolean {
  return (/\p{L}/u.test(label) && roleOfName(label) !== 'other') || /^[uµμm]?V$/.test(unit);
}

export const stepsOf = (values: readonly number[]): number[] => values.slice(1).map((value, i) => value - values[i]);

/** Never falls, and mostly rises by much the same step: no signal does that for long. */
function risesEvenly(values: number[]): boolean {
  const steps = stepsOf(values);
  const usual = median(steps);
  const even = steps.filter((step) => step >= usual / EVEN_STEPS.factor && step <= usual * EVEN_STEPS.factor).length;
  return (
    values.length >= MIN_ROWS_FOR_PATTERN &&
    usual > 0 &&
    even >= steps.length * EVEN_STEPS.minShare &&
    steps.filter((step) => step < 0).length <= steps.length / 100
  );
}

/** Time may start again, but does not go up and down as a signal does. */
function mostlyRises(values: number[]): boolean {
  const steps = stepsOf(values);
  return steps.filter((step) => step < 0).length * 4 < steps.filter((step) => step > 0).length;
}

export function describeColumns({ headings, units, stated, rows, decimalMark }: TableHead): Column[] {
  const usualWidth = commonest(rows.map((row) => row.findLastIndex(Boolean) + 1));
  const statedOf = (list: string[] = [], index: number): string | undefined =>
    list[index - Math.max(0, usualWidth - list.length)];
  return headings.map((written, index) => {
    const heading = statedOf(stated.names, index) || written;
    const cells = rows.map((row) => row[index] ?? '').filter((cell) => !isBlank(cell) && !isPlaceholder(cell));
    const clocks = cells.map(parseClockCell).filter(Number.isFinite);
    const isClock = clocks.length * 2 > cells.length;
    const values = isClock ? clocks : cells.map((cell) => parseNumber(cell, decimalMark)).filter(Number.isFinite);
    const { label, unit } = splitHeading(heading);
    return {
      index,
      heading,
      label,
      unit: statedOf(stated.units, index) || units[index] || unit,
      words: wordsOf(heading),
      values,
      isClock,
      isText: values.length * 2 < cells.length,
    };
  });
}

/** What a column's times count, where its heading, its unit or its size says. */
export function secondsPerUnitOf({ isClock, heading, unit, values }: Column): number | undefined {
  return isClock ? 1 : (secondsIn(unit) ?? secondsIn(heading) ?? epochUnit(values[0]));
}

function asCounter(column: Column): CounterColumn | undefined {
  const { index, words, values } = column;
  const isNamed = COUNTER_HEADING.test(words);
  if (column.isClock || secondsPerUnitOf(column) || !values.every(Number.isInteger)) return undefined;
  if (!(isNamed || (index === 0 && !words && values.length >= MIN_ROWS_FOR_PATTERN))) return undefined;
  const steps = stepsOf(values);
  const step = commonest(steps);
  const tops = values.filter((_, i) => steps[i] < 0);
  // Steps other than 1 are times, unless they wrap.
  const counts = step === 1 || (step > 0 && (isNamed || tops.length > 1));
  if (
    !counts ||
    steps.filter((one) => one === step).length < steps.length * COUNTED_SHARE[isNamed ? 'named' : 'unnamed']
  )
    return undefined;
  const top = Math.max(...tops);
  const modulus = top + step - Math.min(...values);
  const isSure = Number.isInteger(Math.log2(modulus)) || tops.filter((other) => other === top).length > 1;
  return { index, step, modulus: isSure ? modulus : undefined };
}

/** A column that is called the time, else a clock, else a first column that behaves like time. */
function findTime(columns: Column[]): Column | undefined {
  const numeric = columns.filter(({ isText }) => !isText);
  const named = numeric.filter(({ words, values }) => TIME_HEADING.test(words) && mostlyRises(values));
  const [first] = numeric;
  const isFirstTime =
    numeric.length > 1 &&
    first.index < 2 &&
    !COUNTER_HEADING.test(first.words) &&
    ((risesEvenly(first.values) && !namesSignal(first)) || /^time\b/.test(first.words));
  return (
    // The recorder's own times are better than those of the computer that logged them.
    named.find((column) => !column.isClock && !epochUnit(column.values[0]) && secondsPerUnitOf(column)) ??
    named.at(0) ??
    numeric.find(({ isClock }) => isClock) ??
    numeric.find(({ values }) => epochUnit(values[0]) && stepsOf(values).every((step) => step >= 0)) ??
    (isFirstTime ? first : undefined)
  );
}

/** Such as the times of the beats, beside the leads: it rises, and fills only the first rows. */
function isList(column: Column, { rows }: TableHead): boolean {
  const { index, values } = column;
  const lastRow = rows.findLastIndex((row) => !isBlank(row[index] ?? ''));
  const endsEarly = lastRow + 1 === values.length && rows.length - values.length >= MIN_ROWS_AFTER_LIST;
  return endsEarly && values.length > 1 && stepsOf(values).every((step) => step > 0);
}

function toSignal({ index, label, unit }: Column, position: number, { stated }: TableHead): SignalColumn {
  const sensor = stated.sensors?.[index] ?? '';
  const isPastLeads = !label && position >= (stated.leadCount ?? Infinity);
  // A raw input, or one for any ECG, leaves the role to the label.
  const sensed = /^(raw|custom.*|e[ck]g.*)?$/i.test(sensor) ? undefined : roleOfName(sensor);
  return { index, label, unit, role: isPastLeads ? 'other' : sensed };
}

export function findColumns(head: TableHead): Columns {
  const columns = describeColumns(head);
  const counter = columns.length > 1 ? columns.map(asCounter).find(Boolean) : undefined;
  const uncounted = columns.filter(({ index }) => index !== counter?.index);
  const time = findTime(uncounted);
  const others = uncounted.filter((column) => column !== time && !column.isClock);
  const leftOut = others.filter((column) => column.isText || isList(column, head));
  const signals = others
    .filter((column) => !leftOut.includes(column) && (column.heading || head.rows.some((row) => row[column.index])))
    .map((column, position) => toSignal(column, position, head));
  if (!signals.length) throw new InputError('it has no column of samples');
  checkChannelCount(signals.length);
  // A counter that never starts again only numbers the rows. One that does is the device's, and is kept.
  const counted = counter && columns[counter.index];
  if (counted && stepsOf(counted.values).some((step) => step < 0)) {
    signals.push({ index: counted.index, label: counted.label || 'counter', unit: '', role: 'other' });
  }
  return {
    signals,
    counter,
    time: time && {
      index: time.index,
      label: time.label || 'time stamp',
      unit: 's',
      role: 'other',
      isClock: time.isClock,
      isWallClock: time.isClock || /stamp/.test(time.words) || epochUnit(time.values[0]) !== undefined,
      secondsPerUnit: secondsPerUnitOf(time),
    },
    warnings: leftOut.map(({ index, heading, isText }) => {
      const holding = isText ? 'text' : 'a list shorter than the signals';
      return `left out column ${heading ? quoted(heading) : index + 1}, which holds ${holding}`;
    }),
  };
}
