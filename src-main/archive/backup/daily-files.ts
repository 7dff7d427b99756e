// The daily backup's files. Each is noted as it is written, and no other file is ever deleted.
import { lstat, readdir, rm } from 'node:fs/promises';
import path from 'node:path';
import { z } from 'zod';
import { localDay, localSecond } from '../../../src-dsp/wording/local-time.ts';
import { naming } from '../../formats/common/input-file.ts';
import { STAGING_PREFIX } from '../../formats/common/output-files.ts';
import type { Platform } from '../../platform/platform.ts';
import type { TaskControl } from '../../platform/tasks.ts';
import { backUp } from './back-up.ts';
import type { DailyPlan } from './daily-plan.ts';

const WRITTEN_KEY = 'dailyBackup.written';
/** Notes of files on other sticks stay, for when those come back. Beyond this many, the oldest are forgotten. */
const MAX_NOTED_FILES = 2000;

const writtenFile = z.object({ name: z.string(), bytes: z.number(), at: z.number(), planId: z.string() });
type WrittenFile = z.infer<typeof writtenFile>;

/** In the order of writing, which a clock that was set back does not upset. */
export const writtenFiles = ({ settings }: Platform): WrittenFile[] =>
  settings.get(WRITTEN_KEY, z.array(writtenFile), []);

async function removeAbandonedStaging(folder: string): Promise<void> {
  const abandoned = (await readdir(folder)).filter((name) => name.startsWith(STAGING_PREFIX));
  for (const name of abandoned) await rm(path.join(folder, name), { recursive: true, force: true });
}

async function unusedName({ folder, recipients }: DailyPlan, at: number): Promise<string> {
  const taken = new Set(await readdir(folder));
  const stem = `backup-${localSecond(at).replace(' ', '-').replaceAll(':', '')}`;
  const extension = recipients.length > 0 ? '.pinard.age' : '.pinard';
  let name = stem + extension;
  for (let copy = 2; taken.has(name); copy++) name = `${stem}-${copy}${extension}`;
  return name;
}

/** Days are counted, not files, so that many backups in one day do not push out the week before. */
async function removeOldFiles(services: Platform, { folder, keptDays }: DailyPlan): Promise<void> {
  const days = new Set<string>();
  const present = new Set(await readdir(folder));
  for (const { name, bytes, at } of writtenFiles(services).reverse()) {
    if (!present.delete(name)) continue;
    const file = path.join(folder, name);
    const status = await lstat(file);
    if (!status.isFile() || status.size !== bytes) continue;
    if (days.size < keptDays && !days.has(localDay(at))) {
      days.add(localDay(at));
    } else {
      await rm(file);
      services.settings.set(
        WRITTEN_KEY,
        writtenFiles(services).filter((noted) => noted.name !== name),
      );
    }
  }
}

/** Writes a backup into the plan's folder, and only then removes those that it replaces. */
export async function writeDailyFile(services: Platform, plan: DailyPlan, control: TaskControl): Promise<void> {
  const { folder, recipients } = plan;
  const at = Date.now();
  await naming(folder, () => removeAbandonedStaging(folder));
  const name = await naming(folder, () => unusedName(plan, at));
  const file = path.join(folder, name);
  const encryption = recipients.length > 0 ? { recipients } : undefined;
  await backUp(services, file, { ...control, encryption, inBackground: true });
  const { size: bytes } = await naming(name, () => lstat(file));
  const written = [...writtenFiles(services), { name, bytes, at, planId: plan.id }];
  services.settings.set(WRITTEN_KEY, written.slice(-MAX_NOTED_FILES));
  await naming('removing older backups', () => removeOldFiles(services, plan));
}
