import type { Command } from 'commander';
import { WRITTEN_ENDINGS } from '../../../../src-dsp/model/written-formats.ts';
import { splitRatesOption } from '../common/options.ts';
import { print, showProgress } from '../common/output.ts';
import { overwriteOption, writeAsking } from '../common/overwrite.ts';
import { addRangeOptions, type RangeOptions } from '../common/range-options.ts';
import { addReadingOptions, type ReadingFlags, toChoices } from '../common/reading-options.ts';

interface Options extends RangeOptions, ReadingFlags {
  deidentify?: boolean;
  splitRates?: boolean;
  overwrite?: boolean;
}

export function addConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('write a recording, and the annotation files beside it, in another format')
    .argument('<IN>', 'a recording in any format that is read')
    .argument('<OUT>', `a name ending in ${WRITTEN_ENDINGS}`);
  addRangeOptions(addReadingOptions(command))
    .option('--deidentify', 'leave out the start time, the comments and the free text of marks')
    .addOption(splitRatesOption())
    .addOption(overwriteOption())
    .action(async (input: string, output: string, options: Options) => {
      const { prepareConversion } = await import('../../../archive/export/convert.ts');
      const { from: startSeconds, to: endSeconds, deidentify } = options;
      const write = await prepareConversion(input, output, {
        ...toChoices(options),
        startSeconds,
        endSeconds,
        deidentify,
      });
      const { files } = await writeAsking(options.overwrite, (overwrite, signal) =>
        write({
          overwrite,
          signal,
          splitRates: options.splitRates,
          onProgress: (fraction) => showProgress(output, fraction),
        }),
      );
      files.forEach(print);
    });
}
