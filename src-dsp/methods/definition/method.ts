import type { z } from 'zod';
import { METHOD_RATE_HZ } from '../../model/limits.ts';

export { METHOD_RATE_HZ };

/** Finite samples at METHOD_RATE_HZ: a lead in microvolts, or something made from one. */
export interface Trace {
  label: string;
  samples: Float32Array;
}

export interface MethodInput {
  /** None is flat, and there is at least one unless the method is for the mother only. */
  abdominal: Trace[];
  thoracic: Trace[];
}

/** What a step of a method made, for people to look at. */
export interface Stage {
  title: string;
  traces: Trace[];
  /** The label of the trace that the method went on with, where it chose one. */
  chosen?: string;
}

export interface MethodOutput {
  /** Ascending sample indexes. */
  fetal: number[];
  maternal: number[];
  /** The signal in which the fetal beats were found, where it is an ECG in microvolts. */
  fetalEcg?: Float32Array;
  stages: Stage[];
}

export interface Method<Schema extends z.ZodObject = z.ZodObject> {
  title: string;
  summary: string;
  /** `one` picks the best abdominal lead blindly, `several` needs two or more, `chest` needs a thoracic one too. */
  leads: 'one' | 'several' | 'chest';
  isMaternalOnly?: true;
  /** It is a frame for a user's own choices, and is compared only when asked for. */
  isUnpublished?: true;
  /** Numbers and enums, each with a default and a title. Forms, `--set` and `pinard methods` are made from it. */
  parameters: Schema;
  run(input: MethodInput, parameters: z.output<Schema>): MethodOutput;
}

/** Ties the type of `run`'s parameters to the schema. */
export function defineMethod<Schema extends z.ZodObject>(method: Method<Schema>): Method<Schema> {
  return method;
}

export function samplesIn(milliseconds: number): number {
  return Math.round((milliseconds * METHOD_RATE_HZ) / 1000);
}
