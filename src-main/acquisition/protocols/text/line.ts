import { MAX_CHANNELS } from '../../../../src-dsp/model/limits.ts';

export interface Line {
  /** Empty for a column without one. */
  labels: string[];
  /** NaN where the device sent no number. */
  values: number[];
  decimals: number[];
  /** Equal for lines of one stream. */
  shape: string;
}

const SEPARATORS = /[ \t,]+/;
const NUMBER = /^[+-]?(?:\d+\.?(\d*)|\.(\d+))(?:e([+-]?\d+))?$/i;
/** What Arduino prints for a float that it cannot print. */
const NO_NUMBER = /^(|nan|-?inf|ovf)$/i;
const LABEL = /^[\x21-\x7e]{0,32}$/;
const BARE_NAME = /^[a-z][\w()[\]./-]{0,31}:?$/i;

const fieldsOf = (text: string): string[] => text.split(SEPARATORS).filter(Boolean);

/** Reads `1 2 3`, `a:1,b:2` or `$1 2 3;`. Undefined for anything else, such as boot text. */
export function parseLine(text: string): Line | undefined {
  const framed = /\$([^$]*);$/.exec(text)?.[1];
  const fields = fieldsOf((framed ?? text).replace(/:[ \t]+(?=[-+.\d])/g, ':'));
  if (fields.length > MAX_CHANNELS) return undefined;
  const line: Line = { labels: [], values: [], decimals: [], shape: '' };
  for (const field of fields) {
    const colon = field.indexOf(':');
    const label = field.slice(0, Math.max(0, colon));
    const value = field.slice(colon + 1);
    const number = NUMBER.exec(value);
    if (!LABEL.test(label) || !(number || NO_NUMBER.test(value))) return undefined;
    line.labels.push(label);
    line.values.push(number ? Number(value) : NaN);
    line.decimals.push(number ? (number[1] ?? number[2]).length - Number(number[3] ?? 0) : 0);
  }
  line.shape = `${framed === undefined ? '' : '$'} ${line.labels.join(' ')}`;
  return fields.some((field) => !field.endsWith(':')) ? line : undefined;
}

/** The labels of a line that holds nothing but names. */
export function parseNames(text: string): string[] | undefined {
  const fields = fieldsOf(text);
  return fields.every((field) => BARE_NAME.test(field)) ? fields.map((field) => field.replace(/:$/, '')) : undefined;
}
