import { z } from 'zod';
import { KEPT_DAYS } from '../../../src-dsp/model/daily-backup.ts';
import { route } from '../../platform/route.ts';
import { chosenFile } from '../../platform/chosen-files.ts';
import type { Platform } from '../../platform/platform.ts';
import { writeAsTask } from '../../platform/write-task.ts';
import { backUp } from './back-up.ts';
import type { DailyBackup } from './daily-backup.ts';
import { dailyPlan, setDailyPlan, stopDailyPlan } from './daily-plan.ts';
import { checkEncryption, protectionOf, readKeyFile, type Secret, writeKeyFile } from './keys.ts';
import { inspectBackup, restore } from './restore.ts';

const passphrase = z.strictObject({ passphrase: z.string().max(1000) });
const recipients = z.array(z.string().trim().max(4000)).max(20);
const encryption = z.union([passphrase, z.strictObject({ recipients })]);
const unlock = z.union([passphrase, z.strictObject({ keyFile: chosenFile })]);

/** What the screen opens an encrypted backup with. A secret key never passes through it. */
export type Unlock = z.infer<typeof unlock>;

async function secretOf({ files }: Platform, given?: Unlock): Promise<Secret | undefined> {
  return given && 'keyFile' in given ? readKeyFile(files.pathOf(given.keyFile)) : given;
}

const dailyChoices = z.object({
  /** Without it, the folder stays as it is. */
  folder: chosenFile.optional(),
  keptDays: z.int().min(1).max(KEPT_DAYS.most),
  recipients,
});

export const backupRoutes = (services: Platform & { dailyBackup: DailyBackup }) => ({
  'backup.write': route(
    z.object({ target: chosenFile, overwrite: z.boolean().optional(), encryption: encryption.optional() }),
    ({ target, ...options }) =>
      writeAsTask(services, { kind: 'backup', title: 'Backing up' }, (control) =>
        backUp(services, services.files.pathOf(target), { ...control, ...options }),
      ),
  ),
  'backup.checkEncryption': route(encryption, (input) => checkEncryption(services, input)),
  /** Gives the public key. */
  'backup.newKey': route(z.object({ target: chosenFile }), ({ target }) =>
    writeKeyFile(services, services.files.pathOf(target)),
  ),

  /** For every screen, also a locked one, so it names no folder. */
  'backup.dailyStatus': route(z.void(), () => services.dailyBackup.status()),
  'backup.daily': route(z.void(), () => {
    const plan = dailyPlan(services);
    return plan ? { ...plan, ...services.dailyBackup.status(), cause: services.dailyBackup.cause() } : null;
  }),
  'backup.setDaily': route(dailyChoices, async ({ folder, ...choices }) => {
    await setDailyPlan(services, { ...choices, folder: folder && services.files.pathOf(folder) });
    void services.dailyBackup.check();
  }),
  'backup.stopDaily': route(z.void(), async () => {
    stopDailyPlan(services);
    await services.dailyBackup.cancel();
  }),
  'backup.runDaily': route(z.void(), () => services.dailyBackup.runNow()),

  'backup.protection': route(z.object({ file: chosenFile }), ({ file }) => protectionOf(services.files.pathOf(file))),
  'backup.inspect': route(z.object({ file: chosenFile, unlock: unlock.optional() }), ({ file, unlock }) =>
    services.tasks.run({ kind: 'restore', title: 'Opening the backup' }, async (control) =>
      inspectBackup(services, services.files.pathOf(file), { ...control, secret: await secretOf(services, unlock) }),
    ),
  ),
  'backup.restore': route(
    z.object({ file: chosenFile, includeErased: z.boolean().optional(), unlock: unlock.optional() }),
    ({ file, includeErased, unlock }) =>
      services.tasks.run({ kind: 'restore', title: 'Restoring' }, async (control) => {
        const secret = await secretOf(services, unlock);
        return restore(services, services.files.pathOf(file), { ...control, includeErased, secret });
      }),
  ),
});
