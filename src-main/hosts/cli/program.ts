import { Command, CommanderError } from 'commander';
import { VERSION } from '../../platform/installation.ts';
import { addAccounts } from './commands/accounts.ts';
import { addAnalyze } from './commands/analyze.ts';
import { addBackup } from './commands/backup.ts';
import { addConvert } from './commands/convert.ts';
import { addCorrectRate } from './commands/correct-rate.ts';
import { addDailyBackup } from './commands/daily-backup.ts';
import { addScore } from './commands/score.ts';
import { addRecord } from './commands/record.ts';
import { addEmulate } from './commands/emulate.ts';
import { addSessions } from './commands/sessions.ts';
import { addExport } from './commands/export.ts';
import { addSimulate } from './commands/simulate.ts';
import { addFilter } from './commands/filter.ts';
import { addMethods } from './commands/methods.ts';
import { addCompare } from './commands/compare.ts';
import { addReport } from './commands/report.ts';
import { addServe } from './commands/serve.ts';
import { reportError } from './common/output.ts';

const EXIT_WRONG_CALL = 2;

/** Commands load their work only when they run, so that help is instant. */
const COMMANDS: ((program: Command, protocolIds: string[]) => void)[] = [
  addAnalyze,
  addConvert,
  addScore,
  addRecord,
  addEmulate,
  addSessions,
  addCorrectRate,
  addExport,
  addSimulate,
  addFilter,
  addMethods,
  addCompare,
  addReport,
  addBackup,
  addDailyBackup,
  addAccounts,
  addServe,
];

export async function runProgram(args: string[]): Promise<void> {
  const program = new Command('pinard')
    .description('A workstation for non-invasive fetal ECG. Research software, not a medical device.')
    .version(VERSION)
    .showHelpAfterError('(add --help to see how to call it)')
    .exitOverride();
  const namesDevices = args.includes('record') || args.includes('emulate');
  const protocolIds = namesDevices ? (await import('../../ward/devices.ts')).PROTOCOL_FACTS.map(({ id }) => id) : [];
  for (const addCommand of COMMANDS) addCommand(program, protocolIds);
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT_WRONG_CALL;
    else reportError(error);
  }
}
