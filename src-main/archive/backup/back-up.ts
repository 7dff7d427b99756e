import { realpath } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { naming } from '../../formats/common/input-file.ts';
import { writeFiles } from '../../formats/common/output-files.ts';
import type { WriteOptions, Written } from '../../formats/write-recording.ts';
import { isEmpty, writeSnapshot } from '../../storage/backup/snapshot.ts';
import { auditIfPossible } from '../../platform/audit.ts';
import type { Platform } from '../../platform/platform.ts';
import { checkEncryption, type Encryption } from './keys.ts';
import { withPlainCopy } from './plain-copy.ts';

interface BackupOptions extends WriteOptions {
  encryption?: Encryption;
  /** Leaves all writing on the backup's disk to a DSP process, as encryption does, so that a slow disk holds up no bed. */
  inBackground?: boolean;
}

/** Of the time that a backup takes in the background. */
const SNAPSHOT_SHARE = 0.2;

export async function checkBackupFolder({ dataDir }: Platform, folder: string, subject: string): Promise<void> {
  if ((await realpath(folder).catch(() => '')) === (await realpath(dataDir))) {
    throw new InputError(`${subject}: a backup belongs outside the data folder, best on another disk`);
  }
}

/** Writes the whole archive into one file that only its owner can read. A recording goes on meanwhile. */
export async function backUp(services: Platform, file: string, options: BackupOptions = {}): Promise<Written> {
  const { db, dataDir, dsp } = services;
  const { encryption, signal } = options;
  const [folder, name] = [path.dirname(file), path.basename(file)];
  await checkBackupFolder(services, folder, name);
  if (encryption) await checkEncryption(services, encryption);
  // It is most likely a mistyped folder, whose backup must not pass for the real one's.
  if (isEmpty(db)) throw new InputError(`${dataDir}: this archive has no sessions or patients to back up`);
  const report = (fraction: number): void => {
    signal?.throwIfAborted();
    options.onProgress?.(fraction);
  };
  async function make(to: string): Promise<void> {
    if (!encryption && !options.inBackground) return writeSnapshot(db, to, report);
    await withPlainCopy(services, async (from) => {
      await naming('copying the archive within the data folder', () =>
        writeSnapshot(db, from, (fraction) => report(fraction * SNAPSHOT_SHARE)),
      );
      const onProgress = (fraction: number): void =>
        options.onProgress?.(SNAPSHOT_SHARE + fraction * (1 - SNAPSHOT_SHARE));
      if (encryption) await dsp.run('backup.encrypt', { from, to, encryption }, { signal, onProgress });
      else await dsp.run('backup.copy', { from, to }, { signal, onProgress });
    });
  }
  const files = await writeFiles(folder, [{ name, make }], options.overwrite);
  auditIfPossible(services, 'archive.backedUp', { detail: encryption && 'encrypted' });
  const isMisnamed = !encryption && /\.age$/i.test(name);
  return { files, warnings: isMisnamed ? [`${name} is not encrypted, in spite of its name`] : [] };
}
