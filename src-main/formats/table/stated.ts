// What the lines above a table say about it. Recorders say it in three ways: a key with its values, JSON, or a list.
import { z } from 'zod';
import { parseDecimal } from '../common/text.ts';
import { type Delimiter, filledLength, splitCells, wordsOf } from './cells.ts';
import { secondsIn } from './time-units.ts';

/** The lists describe a table's last columns, since they may leave out the time. */
export interface Stated {
  rateHz?: number;
  names?: string[];
  units?: string[];
  /** What each column's sensor measures, such as ECG or EDA. */
  sensors?: string[];
  /** How many of the signals, from the first, are leads. */
  leadCount?: number;
  /** The unit of leads that have none of their own. */
  leadUnit?: string;
}

const NUMBER = String.raw`\d+(?:[.,]\d+)?(?:e[-+]?\d+)?`;
const RATE_KEY = String.raw`(?:sampl\w*[ _-]?(?:rate|freq\w*)|(?<!\p{L})(?:fs|sfreq|srate)(?!\p{L})|(?:abtast|mess)(?:rate|frequenz)|échantillonnage|muestreo)`;
const RATE = new RegExp(
  String.raw`(?:${RATE_KEY}|^(?:rate|frequency)(?= ?[(=:,;\t]))([^\d\n]{1,12})(${NUMBER}) ?(k?)`,
  'iu',
);
const INTERVAL = new RegExp(
  String.raw`^(?:sampl\w*[ _-]?)?(?:interval|period|dt|delta[ _]?[tx])([^\d\n]{1,16})(${NUMBER}) ?(\p{L}*)`,
  'iu',
);
const PER_SAMPLE = new RegExp(String.raw`^(${NUMBER} ?\p{L}+) ?(?:/|per )sample`, 'iu');
const PER_SECOND = new RegExp(String.raw`^(${NUMBER}) ?(?:(?:samples ?(?:/|per )s\w*|hz)\W*)$`, 'i');
const NAMES_KEY = /^((channel|column|signal|lead) ?(title|name|label)s?|labels?|columns?|leads?|channels)$/;
const UNITS_KEY = /^(units?( name)?|einheit|unité|unidad)$/;
const COUNT_KEY = /^(number of (channels|leads)|channels|channel count)$/;
/** A row that gives each column's length. */
const COUNTS_ROW = /^[\s,;]*(\d+( samples)?[\s,;]*)+$/;

const jsonDevice = z.object({
  'sampling rate': z.coerce.number().positive().optional(),
  column: z.array(z.string()),
  sensor: z.array(z.string()).optional(),
  label: z.array(z.string()).optional(),
});

/** A device's sensors feed its last columns; those before them count and flag. */
function fromJson(line: string): Stated | undefined {
  try {
    const devices = Object.values(z.record(z.string(), jsonDevice).parse(JSON.parse(line)));
    return {
      rateHz: devices[0]['sampling rate'],
      names: devices.flatMap(({ column }) => column),
      sensors: devices.flatMap(({ column, label = column, sensor = label.map(() => '') }) =>
        column.map((_, c) => sensor[c - column.length + sensor.length] ?? 'flag'),
      ),
    };
  } catch {
    return undefined;
  }
}

function rateIn(line: string): number | undefined {
  const [, beforeRate = '', rate, kilo] = RATE.exec(line) ?? [];
  // In "fs,ECG1" the digit belongs to the next heading.
  const isOwnNumber = (before: string): boolean => !/[,;\t]\s*"?\p{L}/u.test(before);
  if (rate && isOwnNumber(beforeRate)) {
    const hertz = parseDecimal(rate.replace(/^([1-9]\d?),000$/, '$1000'));
    return hertz * (kilo || /khz/i.test(beforeRate) ? 1000 : 1);
  }
  const [, beforeInterval = '', interval, unit] = INTERVAL.exec(line) ?? [];
  const seconds =
    interval && isOwnNumber(beforeInterval)
      ? parseDecimal(interval) * (secondsIn(unit) ?? secondsIn(beforeInterval) ?? NaN)
      : secondsIn(PER_SAMPLE.exec(line)?.[1] ?? '');
  return seconds ? Number((1 / seconds).toPrecision(12)) : parseDecimal(PER_SECOND.exec(line)?.[1] ?? '');
}

/** What one line states, if anything. */
export function statementOf(line: string, delimiter: Delimiter): Stated | undefined {
  if (line.startsWith('{')) return fromJson(line);
  const rateHz = rateIn(line.replace(/^"/, ''));
  if (rateHz) return { rateHz };
  const [, keyText = '', mark, rest = ''] = /^([^=:,;\t]{1,40})([=:,;\t])[\s,;]?(.*)$/.exec(line) ?? [];
  const key = wordsOf(keyText);
  const cells = splitCells(
    rest,
    ['\t' as const, delimiter, ',' as const].find((one) => one !== ' ' && rest.includes(one)) ?? ';',
  );
  const values = cells.slice(0, filledLength(cells));
  if (!values.length) return undefined;
  if (COUNT_KEY.test(key) && /^\d+$/.test(values.join())) return { leadCount: Number(values[0]) };
  if (NAMES_KEY.test(key)) return { names: values };
  if (UNITS_KEY.test(key)) return { units: values.map((unit) => unit.replace(/^\*$/, '')) };
  if (key === 'range' && mark === '=') return { units: values.map((range) => range.replace(/^[^\p{L}%°]*/u, '')) };
  return undefined;
}

/** Of two statements of units the later wins, column by column: a converted unit follows the input's range. */
function merged(earlier: Stated, later: Stated): Stated {
  const units = later.units?.map((unit, c) => unit || (earlier.units?.[c] ?? ''));
  return { ...earlier, ...later, rateHz: earlier.rateHz ?? later.rateHz, units: units ?? earlier.units };
}

/** "2 channels", and then a line with the name and a line with the unit of each. */
export function findChannelList(lines: readonly string[]): { first: number; end: number } | undefined {
  const at = lines.findIndex((line) => /^\d+ channels?[\s,;]*$/i.test(line));
  const end = at + 1 + 2 * parseInt(lines[at]);
  return end <= lines.length ? { first: at + 1, end } : undefined;
}

export const isCountsRow = (line: string): boolean => line.length < 1000 && COUNTS_ROW.test(line.replace(/\d+/g, '1'));

/** Reads the lines above the numbers. `rest` are those that state nothing, among which the heading may be. */
export function readStatements(lines: readonly string[], delimiter: Delimiter): { stated: Stated; rest: string[] } {
  let stated: Stated = {};
  const list = findChannelList(lines);
  if (list) {
    const entries = lines.slice(list.first, list.end).map((line) => line.replace(/[\s,;]{1,99}$/, ''));
    stated = { names: entries.filter((_, i) => i % 2 === 0), units: entries.filter((_, i) => i % 2 === 1) };
  }
  const rest = lines.filter((line, i) => {
    if (list && i >= list.first - 1 && (i < list.end || isCountsRow(line))) return false;
    const statement = statementOf(line, delimiter);
    if (statement) stated = merged(stated, statement);
    return !statement && !/^[^\t,;]*=/.test(line);
  });
  const leadUnit = /\bin (microvolts|millivolts|[uµμm]V)\b/i.exec(lines.join('\n'))?.[1];
  // OpenBCI's later exports no longer name their unit.
  return { stated: { ...stated, leadUnit: leadUnit ?? (/^OpenBCI Raw/.test(lines[0]) ? 'uV' : undefined) }, rest };
}
