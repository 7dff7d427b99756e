import { z } from 'zod';
import { InputError } from '../../model/input-error.ts';
import type { Method } from './method.ts';

export type ParameterValues = Record<string, number | string>;

export type ParameterDescription = { name: string; title: string } & (
  | { type: 'number' | 'integer'; default: number; minimum: number; maximum: number }
  | { type: 'choice'; default: string; choices: string[] }
  | { type: 'text'; default: string; format: string }
);

export function numberParameter(title: string, initial: number, min: number, max: number): z.ZodDefault<z.ZodNumber> {
  return z.number().min(min).max(max).default(initial).meta({ title });
}

export function integerParameter(title: string, initial: number, min: number, max: number): z.ZodDefault<z.ZodNumber> {
  return z.number().int().min(min).max(max).default(initial).meta({ title });
}

export function describeParameters(method: Method): ParameterDescription[] {
  return Object.entries(z.toJSONSchema(method.parameters).properties ?? {}).map(([name, property]) => {
    const {
      title = name,
      type,
      default: initial,
      minimum,
      maximum,
      enum: choices,
      description = '',
    } = property as z.core.JSONSchema.JSONSchema;
    if (choices) return { name, title, type: 'choice', default: String(initial), choices: choices.map(String) };
    if (type === 'string') return { name, title, type: 'text', default: String(initial), format: description };
    return {
      name,
      title,
      type: type === 'integer' ? 'integer' : 'number',
      default: Number(initial),
      minimum: Number(minimum),
      maximum: Number(maximum),
    };
  });
}

export function describeRange(parameter: ParameterDescription): string {
  if (parameter.type === 'choice') return `one of ${parameter.choices.join(', ')}`;
  if (parameter.type === 'text') return parameter.format;
  return `a ${parameter.type === 'integer' ? 'whole ' : ''}number from ${parameter.minimum} to ${parameter.maximum}`;
}

/** Checks what a user set, as text or as numbers, and fills in the defaults. */
export function resolveParameters(id: string, method: Method, given: Record<string, unknown> = {}): ParameterValues {
  const known = describeParameters(method);
  const values: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(given)) {
    const parameter = known.find((candidate) => candidate.name === name);
    if (!parameter) {
      throw new InputError(`${id} has no parameter "${name}". It has: ${known.map((p) => p.name).join(', ')}.`);
    }
    values[name] = 'minimum' in parameter && typeof value === 'string' && value.trim() ? Number(value) : value;
    if (!method.parameters.shape[name].safeParse(values[name]).success) {
      throw new InputError(`${name} of ${id} must be ${describeRange(parameter)}, not "${String(value)}".`);
    }
  }
  const parsed = method.parameters.safeParse(values);
  if (!parsed.success) throw new InputError(`${id}: ${parsed.error.issues[0].message}`);
  return parsed.data as ParameterValues;
}
