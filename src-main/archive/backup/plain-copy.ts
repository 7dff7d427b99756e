// SQLite reads and writes only plain files, so an encrypted backup passes through one. It is kept in the data folder,
// where the same data already is, and never on the backup's disk or in the system's temporary folder.
import { randomUUID } from 'node:crypto';
import { mkdir, readdir, rm } from 'node:fs/promises';
import path from 'node:path';
import type { Platform } from '../../platform/platform.ts';
import { tryLock } from '../../storage/file-lock.ts';

const FOLDER = 'backup-work';
/** A cancelled job's process may not have exited yet. */
const REMOVE_ALL = { recursive: true, force: true, maxRetries: 5 };

const lockName = (id: string): string => `${FOLDER}-${id}`;

/** Removes what killed runs left. A copy that any process is still using is locked. Never throws. */
export async function removeAbandonedCopies({ dataDir, log }: Platform): Promise<void> {
  for (const id of await readdir(path.join(dataDir, FOLDER)).catch(() => [])) {
    try {
      const lock = tryLock(dataDir, lockName(id));
      if (lock) await rm(path.join(dataDir, FOLDER, id), REMOVE_ALL).finally(lock.retire);
    } catch (error) {
      log.error('removing an abandoned copy of the archive', error);
    }
  }
}

/** Lends `work` a private path, and removes whatever is there afterwards. */
export async function withPlainCopy<Result>(
  { dataDir }: Platform,
  work: (file: string) => Promise<Result>,
): Promise<Result> {
  const id = randomUUID();
  const folder = path.join(dataDir, FOLDER, id);
  const lock = tryLock(dataDir, lockName(id));
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    return await work(path.join(folder, 'copy'));
  } finally {
    await rm(folder, REMOVE_ALL).finally(lock?.retire);
  }
}
