import type { Command } from 'commander';
import { rateOption } from '../common/options.ts';
import { print, showProgress } from '../common/output.ts';
import { overwriteOption, writeAsking } from '../common/overwrite.ts';
import { addRangeOptions, type RangeOptions } from '../common/range-options.ts';

interface Options extends RangeOptions {
  rate?: number;
  deidentify?: boolean;
  overwrite?: boolean;
}

export function addConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('write a recording, and the annotation files beside it, in another format')
    .argument('<IN>', 'a WFDB, EDF, BDF, CSV, text or WAV file')
    .argument('<OUT>', 'a name ending in .hea, .edf, .bdf or .csv')
    .addOption(rateOption());
  addRangeOptions(command)
    .option('--deidentify', 'leave out the start time, the comments and the free text of marks')
    .addOption(overwriteOption())
    .action(async (input: string, output: string, options: Options) => {
      const { prepareConversion } = await import('../../../archive/export/convert.ts');
      const { rate: rateHz, from: startSeconds, to: endSeconds, deidentify } = options;
      const write = await prepareConversion(input, output, { rateHz, startSeconds, endSeconds, deidentify });
      const { files } = await writeAsking(options.overwrite, (overwrite, signal) =>
        write({ overwrite, signal, onProgress: (fraction) => showProgress(output, fraction) }),
      );
      files.forEach(print);
    });
}
