import { InputError } from '../../../src-dsp/model/input-error.ts';
import type { SignalSource } from '../../../src-dsp/model/signal-source.ts';

export type SourceShape = Omit<SignalSource, 'read'>;

interface PackedError {
  name: string;
  message: string;
  stack?: string;
}

export type DspRequest =
  | { type: 'run'; job: string; input: unknown; source?: SourceShape }
  | { type: 'push'; streamId: number; stream: string; options: unknown; message: unknown };

export type ToDsp =
  | (DspRequest & { id: number })
  | { type: 'close'; streamId: number }
  | { type: 'samples'; readId: number; counts?: Int32Array[] };

export type FromDsp = { id: number } & (
  | { type: 'done'; value: unknown }
  | { type: 'failed'; error: PackedError }
  | { type: 'progress'; fraction: number }
  | { type: 'update'; update: unknown }
  | { type: 'read'; readId: number; range: Parameters<SignalSource['read']> }
);

/** A structured clone keeps neither an error's class nor its name. */
export function packError(error: unknown): PackedError {
  const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
  return { name, message, stack };
}

export function unpackError({ name, message, stack }: PackedError): Error {
  return name === 'InputError' ? new InputError(message) : Object.assign(new Error(message), { name, stack });
}
