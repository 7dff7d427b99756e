import { randomBytes, randomUUID } from 'node:crypto';
import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { z } from 'zod';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { isFolder, naming } from '../../formats/common/input-file.ts';
import { audit } from '../../platform/audit.ts';
import type { Platform } from '../../platform/platform.ts';
import { write } from '../../storage/database.ts';
import { checkBackupFolder } from './back-up.ts';
import { checkEncryption } from './keys.ts';

declare module '../../platform/events.ts' {
  interface WorkstationEvents {
    /** The daily backup's plan or status changed. */
    'backup.changed': null;
  }
}

const PLAN_KEY = 'dailyBackup.plan';
const FOLDER_NAME_KEY = 'dailyBackup.folderName';

const plan = z.object({
  /** New at each change, so that a changed plan is tried at once. */
  id: z.string(),
  setAt: z.number(),
  /** This archive's own, inside the one that was chosen. */
  folder: z.string(),
  keptDays: z.int().positive(),
  /** Public keys. With none, the backup is not encrypted. */
  recipients: z.array(z.string()),
});

export type DailyPlan = z.infer<typeof plan>;

export const dailyPlan = ({ settings }: Platform): DailyPlan | null => settings.get(PLAN_KEY, plan.nullable(), null);

/** Only choosing a disk makes the folder. Its absence later tells an empty mount point from the disk. */
async function makeOwnFolder(services: Platform, chosen: string): Promise<string> {
  const { settings } = services;
  if (!(await isFolder(chosen))) throw new InputError(`${chosen}: there is no such folder`);
  await checkBackupFolder(services, chosen, chosen);
  const name = settings.get(FOLDER_NAME_KEY, z.string(), `pinard-daily-${randomBytes(3).toString('hex')}`);
  settings.set(FOLDER_NAME_KEY, name);
  const folder = path.basename(chosen) === name ? chosen : path.join(chosen, name);
  await naming(chosen, () => mkdir(folder, { recursive: true, mode: 0o700 }));
  return folder;
}

function store(services: Platform, next: DailyPlan | null, detail: string): void {
  write(services.db, () => {
    services.settings.set(PLAN_KEY, next);
    audit(services, 'archive.dailyBackupChanged', { detail });
  });
  services.events.emit('backup.changed', null);
}

export async function setDailyPlan(
  services: Platform,
  { folder: chosen, keptDays, recipients }: { folder?: string; keptDays: number; recipients: string[] },
): Promise<void> {
  if (recipients.length > 0) await checkEncryption(services, { recipients });
  const folder = chosen ? await makeOwnFolder(services, path.resolve(chosen)) : dailyPlan(services)?.folder;
  if (!folder) throw new InputError('Choose a folder for the daily backup.');
  const detail = `${recipients.length > 0 ? 'encrypted' : 'not encrypted'}, days kept: ${keptDays}`;
  store(services, { id: randomUUID(), setAt: Date.now(), folder, keptDays, recipients }, detail);
}

export function stopDailyPlan(services: Platform): void {
  if (dailyPlan(services)) store(services, null, 'turned off');
}
