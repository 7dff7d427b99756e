import { Accounts } from '../archive/accounts/accounts.ts';
import { AnnotationSets } from '../archive/annotation/sets.ts';
import { DailyBackup } from '../archive/backup/daily-backup.ts';
import { removeAbandonedCopies } from '../archive/backup/plain-copy.ts';
import type { ExportServices } from '../archive/export/services.ts';
import type { ReadingServices } from '../archive/reading/session-reading.ts';
import { Schemes } from '../archive/schemes/schemes.ts';
import { Analyst } from '../archive/sessions/analyst.ts';
import { Importer } from '../archive/sessions/importer.ts';
import { type Host, nodeHost } from '../platform/host.ts';
import { openPlatform } from '../platform/platform.ts';
import { Ward, type WardServices } from '../ward/ward.ts';

/** All the parts. A feature names only those that it needs. */
export type Services = ReadingServices &
  ExportServices &
  WardServices & { importer: Importer; accounts: Accounts; dailyBackup: DailyBackup };

/** Builds the parts over one data folder, each from those before it. */
export function openServices(dataDir: string, host: Host = nodeHost): Services {
  const platform = openPlatform(dataDir, host);
  const removing = removeAbandonedCopies(platform);
  platform.atClose(() => removing);
  const archive = {
    ...platform,
    sets: new AnnotationSets(platform),
    analyst: new Analyst(platform),
    schemes: new Schemes(platform),
  };
  const dailyBackup = new DailyBackup(platform);
  const ward = new Ward(archive);
  platform.atClose(() => ward.close());
  const accounts = new Accounts(platform);
  return { ...archive, importer: new Importer(archive), accounts, dailyBackup, ward, running: ward };
}
