import { type Command, Option } from 'commander';
import { WRITTEN_ENDINGS, WRITTEN_EXTENSIONS, WRITTEN_FORMATS } from '../../../../src-dsp/model/written-formats.ts';
import { commaList, dataOption, splitRatesOption } from '../common/options.ts';
import { print, printTable, showProgress } from '../common/output.ts';
import { overwriteOption, writeAsking } from '../common/overwrite.ts';
import { addRangeOptions, type RangeOptions } from '../common/range-options.ts';
import { withExistingServices } from '../common/with-services.ts';

const DATA_SET_FORMATS = Object.fromEntries(
  WRITTEN_EXTENSIONS.map((extension) => [WRITTEN_FORMATS[extension].id, extension]),
);

interface Options extends RangeOptions {
  data?: string;
  sets?: string[];
  tables?: boolean;
  splitRates?: boolean;
  identified?: boolean;
  dataset?: boolean;
  format?: string;
  overwrite?: boolean;
}

function run(id: string, output: string, options: Options): Promise<void> {
  return withExistingServices(options.data, async (services) => {
    const { exportDataSet, exportSession } = await import('../../../archive/export/export.ts');
    const { from: startSeconds, to: endSeconds, sets, tables, splitRates, identified, format = 'wfdb' } = options;
    const onProgress = (fraction: number): void => showProgress(output, fraction);
    const content = { startSeconds, endSeconds, sets, tables, splitRates, identified, onProgress };
    if (!options.dataset) {
      const { files } = await writeAsking(options.overwrite, (overwrite, signal) =>
        exportSession(services, id, output, { ...content, overwrite, signal }),
      );
      return files.forEach(print);
    }
    const listed = id.split(',').map((one) => one.trim());
    const ids =
      id === 'all'
        ? services.sessions
            .list()
            .map((session) => session.id)
            .reverse()
        : [...new Set(listed)];
    const { records } = await writeAsking(options.overwrite, (overwrite, signal) =>
      exportDataSet(services, ids, output, DATA_SET_FORMATS[format], { ...content, overwrite, signal }),
    );
    printTable([['RECORD', 'SESSION'], ...records.map((record, i) => [record, ids[i]])]);
  });
}

export function addExport(program: Command): void {
  const command = program
    .command('export')
    .description('write a session, or several as a data set; de-identified unless --identified')
    .argument('<ID>', 'a session, as "pinard sessions" lists it; with --dataset, ID,ID,... or all')
    .argument('<OUT>', `a name ending in ${WRITTEN_ENDINGS}; with --dataset, a folder`)
    .addOption(dataOption());
  addRangeOptions(command)
    .option(
      '--sets <SET,...>',
      'annotation sets by name, or final, machine, imported, own, lab or none; the first becomes .fqrs and .mqrs',
      commaList,
    )
    .option('--tables', 'also write the beats and the trends as CSV')
    .addOption(splitRatesOption())
    .option('--identified', "keep the patient's name and id, the date and free text")
    .option('--dataset', 'write numbered records with RECORDS, ANNOTATORS and SHA256SUMS')
    .addOption(
      new Option('--format <FORMAT>', 'the format of a data set (default: wfdb)').choices(
        Object.keys(DATA_SET_FORMATS),
      ),
    )
    .addOption(overwriteOption())
    .action((id: string, output: string, options: Options) => {
      if (!options.dataset && options.format)
        command.error("error: --format needs --dataset; OUT's extension sets one session's");
      if (!options.dataset && (id === 'all' || id.includes(',')))
        command.error('error: several sessions need --dataset');
      return run(id, output, options);
    });
}
