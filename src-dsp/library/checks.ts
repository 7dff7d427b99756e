import { InputError } from '../model/input-error.ts';

/** Callers in plain JavaScript have no type checker to tell them. */
export function checkNumbers(name: string, values: unknown): void {
  const isList = Array.isArray(values) || (ArrayBuffer.isView(values) && 'length' in values);
  const isNumeric = (value: unknown): boolean => typeof value === 'number' || value === null;
  if (!isList || (Array.isArray(values) && !values.every(isNumeric))) {
    throw new InputError(`${name} must be an array of numbers, such as a Float32Array.`);
  }
}

/** A copy with NaN for whatever is not a finite number, such as JSON's null. */
export function toSamples(name: string, values: ArrayLike<number | null>): Float32Array {
  checkNumbers(name, values);
  const samples = new Float32Array(values.length);
  for (let i = 0; i < samples.length; i++) {
    const value = values[i] ?? NaN;
    samples[i] = Number.isFinite(value) ? value : NaN;
  }
  return samples;
}

export function checkWithin(name: string, value: number, least: number, most: number): void {
  if (typeof value !== 'number' || !(value >= least && value <= most)) {
    throw new InputError(`${name} must be a number from ${least} to ${most}, not ${value}.`);
  }
}
