// What each column of a table is: the time, a row counter, a signal, or text.
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { guessRoles } from '../../../src-dsp/devices/roles.ts';
import { median } from '../../../src-dsp/signal/statistics.ts';
import { checkChannelCount } from '../common/channels.ts';
import { parseDecimal, quoted } from '../common/text.ts';
import { isBlank, parseNumber } from './cells.ts';
import { parseClockCell } from './clock.ts';
import type { Layout } from './layout.ts';

interface SignalColumn {
  index: number;
  label: string;
  unit: string;
}

export interface TimeColumn {
  index: number;
  isClock: boolean;
  /** Undefined where the table does not say what its times count. */
  secondsPerUnit?: number;
}

export interface Columns {
  signals: SignalColumn[];
  time?: TimeColumn;
  /** A rate given in a note above the table. */
  statedRateHz?: number;
  warnings: string[];
}

const TIME_UNITS: [RegExp, number][] = [
  [/\b(ms|msecs?|millis\w*)\b/, 1e-3],
  [/\b([uµμ]s|[uµμ]secs?|micros\w*)\b/, 1e-6],
  [/\b(ns|nanos\w*)\b/, 1e-9],
  [/\b(s|secs?|seconds?)\b/, 1],
  [/\b(min|minutes?)\b/, 60],
];
const TIME_HEADING =
  /^(t|s|ms|secs?|seconds?|millis\w*|micros\w*|sample interval)\b|time|elapsed|zeit|temps|tiempo|tempo|clock/;
const COUNTER_HEADING = /^(samples?( (no|nr|number|index))?|index|idx|n|no|nr|row|unnamed)$/;
const STATED_RATE = /\b(?:sampl\w* (?:rate|freq\w*)|fs)\b[^\d\n]{1,12}(\d+(?:[.,]\d+)?) ?(k?)/i;
/** Fewer rows than this could rise in even steps by chance. */
const MIN_ROWS_FOR_PATTERN = 3;

const wordsOf = (text: string): string =>
  (
    text
      .replace(/([a-z])([A-Z])/g, '$1 $2')
      .toLowerCase()
      .match(/\p{L}+/gu) ?? []
  ).join(' ');

/** "AECG1 (uV)", "AECG1 [uV]" and "AECG1_uV" all name a unit. */
function splitHeading(heading: string): { label: string; unit: string } {
  const [, label = heading, unit = ''] =
    /^(.+?) ?[([]([^\s()[\]]+)[)\]]$/.exec(heading) ?? /^(.+?)[ _/]+([uµμm]V|bpm)$/i.exec(heading) ?? [];
  return { label, unit };
}

/** A test signal may well be a ramp. */
function namesSignal(heading: string): boolean {
  const { label, unit } = splitHeading(heading);
  const isNamed = /\p{L}/u.test(label) && guessRoles([{ label, unit: '', rateHz: 0 }])[0] !== 'other';
  return isNamed || /^[uµμm]?V$/.test(unit);
}

/** Never falls, and mostly rises by much the same step: no signal does that for long. */
function risesEvenly(values: number[]): boolean {
  const steps = values.slice(1).map((value, i) => value - values[i]);
  const usual = median(steps);
  const even = steps.filter((step) => step >= usual / 2.01 && step <= usual * 2.01).length;
  return (
    values.length >= MIN_ROWS_FOR_PATTERN &&
    usual > 0 &&
    even >= steps.length * 0.9 &&
    steps.filter((step) => step < 0).length <= steps.length / 100
  );
}

export function findColumns({ headings, units, notes, rows, decimalMark }: Layout): Columns {
  const columns = headings.map((heading, index) => {
    const cells = rows.map((row) => row[index] ?? '').filter((cell) => !isBlank(cell));
    const values = cells.map((cell) => parseNumber(cell, decimalMark)).filter(Number.isFinite);
    const isClock = cells.filter((cell) => Number.isFinite(parseClockCell(cell))).length * 2 > cells.length;
    const isText = !isClock && values.length * 2 < cells.length;
    return {
      index,
      heading,
      words: wordsOf(heading),
      values,
      isClock,
      isText,
      isEmpty: rows.every((row) => !row[index]),
    };
  });
  const isCounter = ({ index, words, values }: (typeof columns)[number]): boolean =>
    index < 2 &&
    columns.length > 1 &&
    (COUNTER_HEADING.test(words) ? values[1] === values[0] + 1 : !words && index === 0 && risesEvenly(values));

  const time =
    columns.find(
      ({ words, values, isText }) => !isText && TIME_HEADING.test(words) && values[values.length - 1] > values[0],
    ) ??
    columns.find(({ isClock }) => isClock) ??
    columns.find(
      ({ index, heading, words, values }) =>
        index === 0 &&
        columns.length > 1 &&
        !COUNTER_HEADING.test(words) &&
        ((risesEvenly(values) && !namesSignal(heading)) || /^time\b/.test(words)),
    );
  const others = columns.filter((column) => column !== time && !column.isClock && !isCounter(column));
  const signals = others
    .filter(({ heading, isText, isEmpty }) => !isText && (heading || !isEmpty))
    .map(({ index, heading }) => {
      const { label, unit } = splitHeading(heading);
      return { index, label, unit: units[index] || unit };
    });
  if (!signals.length) throw new InputError('it has no column of samples');
  checkChannelCount(signals.length);

  const timeWords = time ? `${time.words} ${wordsOf(units[time.index] ?? '')}` : '';
  const [, rate = '', kilo] = STATED_RATE.exec(notes.join('\n')) ?? [];
  return {
    signals,
    time: time && {
      index: time.index,
      isClock: time.isClock,
      secondsPerUnit: time.isClock ? 1 : TIME_UNITS.find(([pattern]) => pattern.test(timeWords))?.[1],
    },
    statedRateHz: parseDecimal(rate) * (kilo ? 1000 : 1) || undefined,
    warnings: others
      .filter(({ isText }) => isText)
      .map(({ index, heading }) => `left out column ${heading ? quoted(heading) : index + 1}, which holds text`),
  };
}
