import { annotationJobs } from '../archive/annotation/jobs.ts';
import { backupJobs } from '../archive/backup/jobs.ts';
import { labJobs } from '../lab/jobs.ts';
import { readingJobs } from '../archive/reading/jobs.ts';
import { recordingStreams } from '../ward/bed/jobs.ts';
import { sessionJobs } from '../archive/sessions/jobs.ts';
import type { Job, Stream } from '../platform/dsp/job.ts';

export const jobs = { ...sessionJobs, ...annotationJobs, ...backupJobs, ...labJobs, ...readingJobs } satisfies Record<
  string,
  Job
>;
export const streams = { ...recordingStreams } satisfies Record<string, Stream>;

declare module '../platform/dsp/job.ts' {
  interface DspTables {
    jobs: typeof jobs;
    streams: typeof streams;
  }
}
