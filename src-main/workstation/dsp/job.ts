import type { SignalSource } from '../../../src-dsp/model/signal-source.ts';

export interface JobContext<Update = never> {
  /** The caller's recording, read a stretch at a time from the main process. Empty where it gave none. */
  source: SignalSource;
  /** 0 to 1. May be called as often as is handy. */
  progress(fraction: number): void;
  /** Hands the caller a part of the result before the job ends. */
  update(update: Update): void;
}

/** Work that runs once in a DSP process. What it takes and gives must survive a structured clone. */
export type Job = (input: never, context: JobContext<unknown>) => unknown;

/** Work that keeps its state in the live DSP process. It is opened with options, then answers each message. */
export type Stream = (options: never) => (message: never) => unknown;
