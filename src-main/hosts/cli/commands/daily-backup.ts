import { type Command, Option } from 'commander';
import { KEPT_DAYS } from '../../../../src-dsp/model/daily-backup.ts';
import { localSecond } from '../../../../src-dsp/wording/local-time.ts';
import { dataOption, recipientOption, wholeNumber } from '../common/options.ts';
import { print, printTable } from '../common/output.ts';
import { withExistingServices } from '../common/with-services.ts';

interface Options {
  data?: string;
  keep?: number;
  recipient?: string[];
  unencrypted?: boolean;
  off?: boolean;
}

function wrongCall(folder: string | undefined, { keep, recipient, unencrypted, off }: Options): string | undefined {
  if (!folder) return keep || recipient || unencrypted ? 'give the FOLDER too' : undefined;
  if (off) return '--off takes no FOLDER';
  return recipient || unencrypted ? undefined : 'give --recipient, or --unencrypted';
}

export function addDailyBackup(program: Command): void {
  program
    .command('daily-backup')
    .description('set or show the backup that the window or "serve" makes each day')
    .argument('[FOLDER]', 'where the backups go; without it, the plan is shown')
    .addOption(dataOption())
    .addOption(recipientOption())
    .addOption(new Option('--unencrypted', 'anyone who finds a backup can read it').conflicts('recipient'))
    .option(
      '--keep <DAYS>',
      `how many days' backups stay (default: ${KEPT_DAYS.usual})`,
      wholeNumber(1, KEPT_DAYS.most),
    )
    .option('--off', 'make no more; none is deleted')
    .action((folder: string | undefined, options: Options, command: Command) => {
      const fault = wrongCall(folder, options);
      if (fault) command.error(`error: ${fault}`);
      return withExistingServices(options.data, async (services) => {
        const { dailyPlan, setDailyPlan, stopDailyPlan } = await import('../../../archive/backup/daily-plan.ts');
        const { keep: keptDays = KEPT_DAYS.usual, recipient: recipients = [] } = options;
        if (options.off) stopDailyPlan(services);
        if (folder) await setDailyPlan(services, { folder, keptDays, recipients });
        const plan = dailyPlan(services);
        if (!plan) return print('The daily backup is off.');
        const { lastAt, problem } = services.dailyBackup.status();
        const last = lastAt === null ? 'none yet' : localSecond(lastAt);
        printTable([
          ['Folder', plan.folder],
          ['Encrypted to', plan.recipients.join(', ') || 'nothing'],
          ['Days kept', String(plan.keptDays)],
          ['Last backup', problem ? `${last} (${problem})` : last],
        ]);
      });
    });
}
