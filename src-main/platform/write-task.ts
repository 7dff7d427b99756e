import path from 'node:path';
import { OverwriteError } from '../formats/common/output-files.ts';
import type { Written } from '../formats/write-recording.ts';
import type { Platform } from './platform.ts';
import type { Task, TaskControl } from './tasks.ts';

/** Names only, as the screen sees no paths. Where `existing` has any, nothing was written. */
export type WriteOutcome = Written & { existing: string[] };

/** Writes files with progress and cancel. The screen asks about `existing` and calls again with `overwrite`. */
export async function writeAsTask(
  services: Platform,
  task: Pick<Task, 'kind' | 'title' | 'sessionId'>,
  write: (control: TaskControl) => Promise<Written>,
): Promise<WriteOutcome> {
  const release = services.host.stayOpen('Files are being written.');
  try {
    const { files, warnings } = await services.tasks.run(task, write);
    return { files: files.map((file) => path.basename(file)), warnings, existing: [] };
  } catch (error) {
    if (error instanceof OverwriteError) return { files: [], warnings: [], existing: error.names };
    throw error;
  } finally {
    release();
  }
}
