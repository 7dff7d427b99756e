import { realpath } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { writeFiles } from '../../formats/common/output-files.ts';
import type { WriteOptions, Written } from '../../formats/write-recording.ts';
import { isEmpty, writeSnapshot } from '../../storage/backup/snapshot.ts';
import { auditIfPossible } from '../../platform/audit.ts';
import type { Platform } from '../../platform/platform.ts';

/** Writes the whole archive into one file that only its owner can read. A recording goes on meanwhile. */
export async function backUp(services: Platform, file: string, options: WriteOptions = {}): Promise<Written> {
  const { db, dataDir } = services;
  const [folder, name] = [path.dirname(file), path.basename(file)];
  if ((await realpath(folder).catch(() => '')) === (await realpath(dataDir))) {
    throw new InputError(`${name}: a backup belongs outside the data folder, best on another disk`);
  }
  // It is most likely a mistyped folder, whose backup must not pass for the real one's.
  if (isEmpty(db)) throw new InputError(`${dataDir}: this archive has no sessions or patients to back up`);
  const report = (fraction: number): void => {
    options.signal?.throwIfAborted();
    options.onProgress?.(fraction);
  };
  const files = await writeFiles(
    folder,
    [{ name, make: (staged) => writeSnapshot(db, staged, report) }],
    options.overwrite,
  );
  auditIfPossible(services, 'archive.backedUp');
  return { files, warnings: [] };
}
