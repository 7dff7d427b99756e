import { type Command, Option } from 'commander';
import type { FetusCount } from '../../../../src-dsp/model/fetus.ts';
import {
  DEFAULT_PAPER,
  PAGE_SIZES,
  type PageSize,
  type Paper,
  PAPER_SCALES,
  PAPER_SPEEDS,
  TWIN_OFFSET_BPM,
} from '../../../../src-dsp/strip/paper.ts';
import { dataOption, fetusesOption, weeksOption } from '../common/options.ts';
import { print, showProgress } from '../common/output.ts';
import { overwriteOption, writeAsking } from '../common/overwrite.ts';
import { addRangeOptions, type RangeOptions } from '../common/range-options.ts';
import { addReadingOptions, type ReadingFlags, toChoices } from '../common/reading-options.ts';
import { withServices } from '../common/with-services.ts';

interface Options extends RangeOptions, ReadingFlags {
  /** In days. */
  weeks?: number;
  fetuses?: FetusCount;
  twinOffset?: boolean;
  data?: string;
  page: PageSize;
  speed: string;
  scale: Paper['scale'];
  beats?: string;
  overwrite?: boolean;
}

async function report(subject: string, output: string, flags: Options, command: Command): Promise<void> {
  const { page, scale, beats: setId, from: startSeconds, to: endSeconds } = flags;
  const paper = { scale, cmPerMinute: Number(flags.speed) as Paper['cmPerMinute'], hasTwinOffset: flags.twinOffset };
  const onProgress = (fraction: number): void => showProgress(output, fraction);
  const options = { page, paper, setId, choices: toChoices(flags), startSeconds, endSeconds, onProgress };
  // A session's id has neither a dot nor a slash.
  if (/[./\\]/.test(subject)) {
    if (setId) command.error('error: --beats needs a session');
    const { reportFile } = await import('../../../archive/report/report.ts');
    await writeAsking(flags.overwrite, (overwrite, signal) =>
      reportFile(subject, output, {
        ...options,
        gestationDays: flags.weeks,
        fetuses: flags.fetuses,
        overwrite,
        signal,
      }),
    );
    return print(output);
  }
  if (flags.weeks)
    command.error("error: --weeks needs a file: a session has its visit's kind and its patient's due date");
  if (flags.fetuses) command.error('error: --fetuses needs a file: a session has it from its visit');
  await withServices(flags.data, async (services) => {
    const { reportSession } = await import('../../../archive/report/report.ts');
    await writeAsking(flags.overwrite, (overwrite, signal) =>
      reportSession(services, subject, output, { ...options, overwrite, signal }),
    );
    print(output);
  });
}

const choice = (flags: string, description: string, values: readonly unknown[], usual: unknown): Option =>
  new Option(flags, description).choices(values.map(String)).default(String(usual));

export function addReport(program: Command): void {
  const command = program
    .command('report')
    .description('write a PDF: a summary page, then the strip at true paper scale')
    .argument('<ID|FILE>', 'a session, as "pinard sessions" lists it, or a recording')
    .argument('<OUT>', 'a name ending in .pdf')
    .addOption(choice('--page <SIZE>', 'the sheets', PAGE_SIZES, PAGE_SIZES[0]))
    .addOption(choice('--speed <CM>', 'centimetres a minute', PAPER_SPEEDS, DEFAULT_PAPER.cmPerMinute))
    .addOption(choice('--scale <BPM>', 'the heart rate scale', PAPER_SCALES, DEFAULT_PAPER.scale));
  addRangeOptions(addReadingOptions(command))
    .option('--beats <SET>', "the annotation set to read (default: a final one, or else the machine's)")
    .addOption(weeksOption())
    .addOption(fetusesOption())
    .option('--twin-offset', `draw the second twin ${TWIN_OFFSET_BPM} bpm higher`)
    .addOption(dataOption())
    .addOption(overwriteOption())
    .action(report);
}
