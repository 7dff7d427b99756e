import type { Command } from 'commander';
import { dataOption } from '../common/options.ts';
import { print, printTable, showProgress } from '../common/output.ts';
import { overwriteOption, writeAsking } from '../common/overwrite.ts';
import { withExistingServices, withServices } from '../common/with-services.ts';

export function addBackup(program: Command): void {
  program
    .command('backup')
    .description('copy the whole archive into one file, also while recording')
    .argument('<FILE>', 'the backup to write')
    .addOption(dataOption())
    .addOption(overwriteOption())
    .action((file: string, options: { data?: string; overwrite?: boolean }) =>
      withExistingServices(options.data, async (services) => {
        const { backUp } = await import('../../../archive/backup/back-up.ts');
        const onProgress = (fraction: number): void => showProgress(file, fraction);
        await writeAsking(options.overwrite, (overwrite, signal) =>
          backUp(services, file, { overwrite, signal, onProgress }),
        );
        print(file);
      }),
    );

  program
    .command('restore')
    .description('add to the archive what it lacks of a backup; nothing is removed or changed')
    .argument('<FILE>', 'a backup')
    .addOption(dataOption())
    .option('--erased', 'also bring back sessions and patients that were erased from this archive')
    .action((file: string, { data, erased }: { data?: string; erased?: boolean }) =>
      withServices(data, async (services) => {
        const { restore } = await import('../../../archive/backup/restore.ts');
        const onProgress = (fraction: number): void => showProgress(file, fraction);
        const found = await restore(services, file, { includeErased: erased, onProgress });
        const counts = {
          'Sessions restored': found.absent + (erased ? found.erased : 0),
          "Restored as copies, having more than the archive's": found.ahead,
          'Already in the archive': found.present,
          'Left out, having been erased (see --erased)': erased ? 0 : found.erased,
          'Patients restored who have no session': found.patients,
        };
        printTable(
          Object.entries(counts).flatMap(([label, count], i) => (count || i === 0 ? [[label, String(count)]] : [])),
        );
      }),
    );
}
