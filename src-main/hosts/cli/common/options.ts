import { InvalidArgumentError, Option } from 'commander';
import { FETUS_COUNTS } from '../../../../src-dsp/model/fetus.ts';

const WEEKS = { least: 16, most: 45 };

/** Parsers of options' values. What they refuse is a wrong call, exit code 2. */
export function positiveNumber(text: string): number {
  const value = Number(text);
  if (!Number.isFinite(value) || value <= 0) throw new InvalidArgumentError('It must be a number above 0.');
  return value;
}

export function numberWithin(min: number, max: number): (text: string) => number {
  return (text) => {
    if (Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a number from ${min} to ${max}.`);
  };
}

export function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^[+-]?\d+$/.test(text) ? Number(text) : NaN;
    if (value >= min && value <= max) return value;
    const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
    throw new InvalidArgumentError(`It must be a whole number ${range}.`);
  };
}

export function commaList(text: string): string[] {
  const items = text.split(',').map((item) => item.trim());
  if (items.includes('')) throw new InvalidArgumentError('It must be names separated by commas.');
  return items;
}

export function addParameter(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('It must be NAME=VALUE.');
  return { ...earlier, [name.trim()]: value.trim() };
}

export const dataOption = (): Option =>
  new Option('--data <DIR>', "the data folder (default: $PINARD_DATA, or the window's own)");

/** Whole or decimal weeks, or weeks and days as in 31+6. Gives days. */
function gestation(text: string): number {
  const [, weeks, days = '0'] = /^(\d+(?:\.\d+)?)$/.exec(text) ?? /^(\d+)\+([0-6])$/.exec(text) ?? [];
  if (Number(weeks) >= WEEKS.least && Number(weeks) <= WEEKS.most) return Math.floor(7 * Number(weeks)) + Number(days);
  throw new InvalidArgumentError(`It must be from ${WEEKS.least} to ${WEEKS.most} weeks, such as 34 or 31+6.`);
}

export const weeksOption = (): Option =>
  new Option('--weeks <N>', 'read it as a non-stress test at this gestation, such as 34 or 31+6').argParser(gestation);

export const fetusesOption = (): Option =>
  new Option('--fetuses <N>', '2 follows both twins').argParser(wholeNumber(1, FETUS_COUNTS.length));

export const splitRatesOption = (): Option =>
  new Option(
    '--split-rates',
    'write WFDB as one record for each sample rate, with the ECG and its beats in the main one',
  );

export const recipientOption = (): Option =>
  new Option('--recipient <AGE_PUBLIC_KEY>', 'encrypt to this public key; may be repeated').argParser(
    (key, earlier: string[] = []) => [...earlier, key.trim()],
  );
