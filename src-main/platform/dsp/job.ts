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

/** The app lists its `jobs` and `streams` here, by augmenting this. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface DspTables {}

type Jobs = DspTables['jobs'];
type Streams = DspTables['streams'];

export type JobName = keyof Jobs;
export type JobInput<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;
export type JobUpdate<Name extends JobName> =
  Parameters<Jobs[Name]> extends [unknown, JobContext<infer Update>] ? Update : never;

export type StreamName = keyof Streams;
type StreamParts<Name extends StreamName> = Streams[Name] extends (
  options: infer Options,
) => (message: infer Message) => infer Reply
  ? { options: Options; message: Message; reply: Awaited<Reply> }
  : never;
export type StreamOptions<Name extends StreamName> = StreamParts<Name>['options'];
export type StreamMessage<Name extends StreamName> = StreamParts<Name>['message'];
export type StreamReply<Name extends StreamName> = StreamParts<Name>['reply'];
