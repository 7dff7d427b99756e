// Restoring adds what the archive lacks and never removes or changes what it has. So it cannot lose anything, may be
// repeated or cut short, and can run beside a recording.
import path from 'node:path';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { naming } from '../../formats/common/input-file.ts';
import { type BackedUpSession, compareSessions } from '../../storage/backup/compare.ts';
import {
  absentPatients,
  copyAudit,
  copySettings,
  FROM_BACKUP,
  restorePatient,
} from '../../storage/backup/copy-records.ts';
import { copySession } from '../../storage/backup/copy-session.ts';
import { absentStudies, copyStudies, copyStudyRecords } from '../../storage/backup/copy-studies.ts';
import { isEmpty, withSnapshot } from '../../storage/backup/snapshot.ts';
import { type Database, sql } from '../../storage/database.ts';
import { tryLock } from '../../storage/file-lock.ts';
import { audit } from '../../platform/audit.ts';
import type { Platform } from '../../platform/platform.ts';
import type { TaskControl } from '../../platform/tasks.ts';
import { protectionOf, type Secret } from './keys.ts';
import { withPlainCopy } from './plain-copy.ts';

/** How many of a backup's sessions stand each way, and how many patients without a session, and studies, it would add. */
export type BackupContents = Record<BackedUpSession['standing'] | 'patients', number> & { studies?: number };

interface OpenOptions extends Partial<TaskControl> {
  /** Needed if the backup is encrypted. */
  secret?: Secret;
}

interface RestoreOptions extends OpenOptions {
  /** Also brings back what was erased from this archive. */
  includeErased?: boolean;
}

/** An encrypted backup is decrypted, and so checked, to its last byte before `work` sees any of it. */
async function withBackup<Result>(
  services: Platform,
  file: string,
  { secret, signal, onProgress }: OpenOptions,
  work: (backup: Database) => Promise<Result> | Result,
): Promise<Result> {
  const protection = await protectionOf(file);
  return naming(path.basename(file), async () => {
    if (protection === 'none') return withSnapshot(file, work);
    if (!secret || 'passphrase' in secret !== (protection === 'passphrase')) {
      const needed = protection === 'key' ? 'the file with its secret key' : 'its passphrase';
      throw new InputError(`this backup is encrypted, and needs ${needed}`);
    }
    return withPlainCopy(services, async (to) => {
      await services.dsp.run('backup.decrypt', { from: path.resolve(file), to, secret }, { signal, onProgress });
      return withSnapshot(to, work);
    });
  });
}

function tally(sessions: BackedUpSession[], patients: number, studies: number): BackupContents {
  const contents = { absent: 0, erased: 0, ahead: 0, present: 0, patients, ...(studies > 0 && { studies }) };
  for (const { standing } of sessions) contents[standing]++;
  return contents;
}

export function inspectBackup(services: Platform, file: string, options: OpenOptions = {}): Promise<BackupContents> {
  const { db } = services;
  return withBackup(services, file, options, (backup) =>
    tally(compareSessions(db, backup), absentPatients(db, backup, false).length, absentStudies(db, backup).length),
  );
}

async function restoreSession(
  services: Platform,
  backup: Database,
  session: BackedUpSession,
  signal?: AbortSignal,
): Promise<void> {
  const { db, dataDir, sessions, events, log } = services;
  let toId = session.id;
  for (let copy = 2; sql(db, 'SELECT 1 FROM sessions WHERE id = ?').get(toId); copy++) toId = `${session.id}-${copy}`;
  const name = session.standing === 'ahead' ? session.name + FROM_BACKUP : session.name;
  const lock = tryLock(dataDir, toId);
  if (!lock) throw new InputError('another restore is running');
  try {
    const patientOf = (id: unknown): number | null => restorePatient(db, backup, id);
    await copySession(db, backup, { fromId: session.id, toId, name, patientOf, signal }).finally(lock.retire);
  } catch (error) {
    // It is out of sight either way, and the next start removes it if this cannot.
    await sessions.erase(toId).catch((cause) => log.error('removing a half-restored session', cause));
    throw error;
  }
  audit(services, 'archive.restored', { sessionId: toId });
  events.emit('sessions.changed', { id: toId });
}

/** A session that is ahead in the backup comes back as a copy beside the archive's. Gives what was found. */
export function restore(services: Platform, file: string, options: RestoreOptions = {}): Promise<BackupContents> {
  const { db, events } = services;
  const { includeErased = false, signal, onProgress } = options;
  return withBackup(services, file, options, async (backup) => {
    const found = compareSessions(db, backup);
    const wanted = found.filter(({ standing }) => standing !== 'present' && (includeErased || standing !== 'erased'));
    // Alarm limits and the like must not change under a workstation that is in use.
    if (isEmpty(db)) copySettings(db, backup);
    const studies = copyStudies(db, backup);
    const totalSeconds = wanted.reduce((sum, { durationSeconds }) => sum + durationSeconds, 1);
    let doneSeconds = 0;
    for (const session of wanted) {
      onProgress?.(doneSeconds / totalSeconds);
      await restoreSession(services, backup, session, signal);
      doneSeconds += session.durationSeconds;
    }
    copyStudyRecords(db, backup);
    const patients = absentPatients(db, backup, includeErased);
    for (const id of patients) events.emit('patients.changed', { id: Number(restorePatient(db, backup, id)) });
    copyAudit(db, backup);
    audit(services, 'archive.restored', { detail: `sessions added: ${wanted.length}` });
    return tally(found, patients.length, studies);
  });
}
