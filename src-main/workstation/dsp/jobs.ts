import { annotationJobs } from '../annotation/jobs.ts';
import { labJobs } from '../lab/jobs.ts';
import { readingJobs } from '../reading/jobs.ts';
import { recordingStreams } from '../recording/jobs.ts';
import { sessionJobs } from '../sessions/jobs.ts';
import type { Job, JobContext, Stream } from './job.ts';

export const jobs = { ...sessionJobs, ...annotationJobs, ...labJobs, ...readingJobs } satisfies Record<string, Job>;
export const streams = { ...recordingStreams } satisfies Record<string, Stream>;

export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> = Parameters<(typeof jobs)[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;
export type JobUpdate<Name extends JobName> =
  Parameters<(typeof jobs)[Name]> extends [unknown, JobContext<infer Update>] ? Update : never;

export type StreamName = keyof typeof streams;
type StreamParts<Name extends StreamName> = (typeof streams)[Name] extends (
  options: infer Options,
) => (message: infer Message) => infer Reply
  ? { options: Options; message: Message; reply: Awaited<Reply> }
  : never;
export type StreamOptions<Name extends StreamName> = StreamParts<Name>['options'];
export type StreamMessage<Name extends StreamName> = StreamParts<Name>['message'];
export type StreamReply<Name extends StreamName> = StreamParts<Name>['reply'];
