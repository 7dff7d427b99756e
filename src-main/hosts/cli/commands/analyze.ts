import type { Command } from 'commander';
import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { ENGINE_ID } from '../../../../src-dsp/engine/types.ts';
import type { FetusCount } from '../../../../src-dsp/model/fetus.ts';
import { addParameter, commaList, fetusesOption, weeksOption, wholeNumber } from '../common/options.ts';
import { print, reportError, showProgress, warn } from '../common/output.ts';
import { overwriteOption } from '../common/overwrite.ts';
import { addReadingOptions, type ReadingFlags, toChoices } from '../common/reading-options.ts';

interface Options extends ReadingFlags {
  method: string;
  set?: Record<string, string>;
  leads?: string[];
  /** In days. */
  weeks?: number;
  fetuses?: FetusCount;
  live?: boolean;
  jobs?: number;
  out?: string;
  overwrite?: boolean;
  json?: boolean;
}

/** What is wrong with the method is said once, and not for each file. */
async function checkMethod({ method, live, set, fetuses }: Options, command: Command): Promise<void> {
  if (method === ENGINE_ID) {
    if (set) command.error('error: --set needs --method: the default engine has no parameters');
    return;
  }
  const { METHOD_IDS } = await import('../../../../src-dsp/methods/registry.ts');
  const known: string[] = [ENGINE_ID, ...METHOD_IDS];
  if (!known.includes(method)) command.error(`error: there is no method ${method}. There are: ${known.join(', ')}`);
  if (live) command.error('error: only the default engine runs with --live');
  if (fetuses === 2) command.error(`error: only the default engine follows twins; ${method} finds one fetus`);
  const { checkedParameters } = await import('../../../../src-dsp/lab/catalogue.ts');
  await checkedParameters(method, set);
}

/** A command is short-lived: copying the engine's loops into each of their callers costs V8 more than it saves. */
function tuneForShortRun(): void {
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
  // Fewer collections while the young generation grows to its full size.
  setFlagsFromString('--semi-space-growth-factor=16');
}

async function analyze(files: string[], options: Options, command: Command): Promise<void> {
  await checkMethod(options, command);
  tuneForShortRun();
  const { analyzeFiles } = await import('../../../archive/sessions/analyze-files.ts');
  const { analysisJson } = await import('../../../../src-dsp/analysis/analysis-json.ts');
  const { analysisSummary } = await import('../common/analysis-summary.ts');
  const { method, set: parameters, leads, live, fetuses, weeks: gestationDays } = options;
  const antenatal = gestationDays === undefined ? undefined : { gestationDays };
  const results = analyzeFiles(files, {
    analysis: { method, parameters, leads, live, fetuses, antenatal, waveform: options.json },
    choices: toChoices(options),
    jobs: options.jobs ?? availableParallelism(),
    outDir: options.out,
    overwrite: options.overwrite,
    onProgress: showProgress,
    onWarning: (warning) => warn(`warning: ${warning}`),
  });
  for await (const result of results) {
    if ('error' in result) {
      reportError(result.error, result.file);
      continue;
    }
    for (const warning of result.warnings) warn(`warning: ${warning}`);
    print((options.json ? analysisJson : analysisSummary)(result.name, result.analysis));
  }
}

export function addAnalyze(program: Command): void {
  const command = program
    .command('analyze')
    .description('find the fetal and maternal beats of recordings, and read their CTG')
    .argument('<FILE...>', 'recordings, or folders or zips of them')
    .option('--method <ID>', 'one of those that "pinard methods" lists', ENGINE_ID)
    .option('--set <NAME=VALUE>', "set one of the method's parameters; may be repeated", addParameter)
    .option('--leads <LABEL,...>', 'use only these channels', commaList);
  addReadingOptions(command)
    .addOption(weeksOption())
    .addOption(fetusesOption())
    .option('--live', 'feed the live engine piece by piece, as a device would')
    .option('--jobs <N>', 'files to analyse at once (default: one for each core)', wholeNumber(1))
    .option('--out <DIR>', 'write NAME.fqrs and NAME.mqrs there, and NAME.fqrs2 for twins')
    .addOption(overwriteOption())
    .option('--json', 'print one line of JSON for each file')
    .action(analyze);
}
