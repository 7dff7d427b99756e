import { type Command, Option } from 'commander';
import type { Heart } from '../../../../src-dsp/model/detection.ts';
import { rankingRows } from '../../../../src-dsp/wording/ranking-rows.ts';
import type { TrialRequest } from '../../../lab/trial.ts';
import { addParameter, commaList } from '../common/options.ts';
import { print, printTable, reportError, showProgress, warn } from '../common/output.ts';
import { addReadingOptions, type ReadingFlags, toChoices } from '../common/reading-options.ts';

interface Options extends ReadingFlags {
  methods?: string[];
  set?: Record<string, string>;
  leads?: string[];
  heart: Heart;
  reference?: string;
  json?: boolean;
  csv?: boolean;
}

/** A plain name goes to each method that has such a parameter, and METHOD.NAME to that one alone. */
async function planTrials({ methods, set = {}, leads, heart }: Options, command: Command): Promise<TrialRequest[]> {
  const { checkedParameters, describeMethods } = await import('../../../../src-dsp/lab/catalogue.ts');
  const known = await describeMethods();
  const usual = known.filter(
    (method) => !method.isUnpublished && method.leads !== 'chest' && (method.findsFetus || heart === 'maternal'),
  );
  const unused = new Set(Object.keys(set));
  const trials: TrialRequest[] = [];
  for (const id of new Set(methods ?? usual.map((method) => method.id))) {
    const method = known.find((candidate) => candidate.id === id);
    if (!method) command.error(`error: there is no method ${id}. There are: ${known.map((one) => one.id).join(', ')}`);
    const given = method.parameters.flatMap(({ name }) =>
      [name, `${id}.${name}`].filter((key) => key in set).map((key) => ({ name, key })),
    );
    for (const { key } of given) unused.delete(key);
    const parameters = await checkedParameters(id, Object.fromEntries(given.map(({ name, key }) => [name, set[key]])));
    trials.push({ method: id, parameters, leads });
  }
  if (unused.size) command.error(`error: none of these methods has a parameter ${[...unused].join(' or ')}`);
  return trials;
}

async function compare(files: string[], options: Options, command: Command): Promise<void> {
  const trials = await planTrials(options, command);
  const { compareFiles } = await import('../../../lab/compare.ts');
  const { toCsv } = await import('../../../lab/csv.ts');
  const ranking = await compareFiles(files, {
    trials,
    heart: options.heart,
    annotator: options.reference,
    choices: toChoices(options),
    onProgress: showProgress,
    onWarning: (warning) => warn(`warning: ${warning}`),
    onError: reportError,
  });
  if (!ranking.length) return;
  if (options.json) return print(JSON.stringify(ranking));
  const rows = rankingRows(ranking);
  if (options.csv) return print(toCsv(rows).trimEnd());
  printTable(
    rows.map((row) =>
      row.map((cell, column) => (typeof cell === 'number' ? cell.toFixed(column > 1 ? 2 : 0) : (cell ?? '-'))),
    ),
  );
  print('\nBeats match within ±50 ms. Se: sensitivity. PPV: precision. FD: failed detections, (FP + FN) / TP.');
  const unscored = ranking.filter((one) => one.unscored > 0).map((one) => `${one.method} ${one.unscored}`);
  if (unscored.length) print(`Beats not scored, outside a reference's span or in its pauses: ${unscored.join(', ')}.`);
}

export function addCompare(program: Command): void {
  const command = program
    .command('compare')
    .description('rank methods against the reference beats of a set of recordings')
    .argument('<FILE...>', 'recordings, each with its annotation file beside it, or folders or zips of them')
    .option(
      '--methods <ID,...>',
      'those to rank (default: the engine and each published one that needs no chest lead)',
      commaList,
    )
    .option(
      '--set <[METHOD.]NAME=VALUE>',
      'set a parameter of one method, or of all that have it; may be repeated',
      addParameter,
    )
    .option('--leads <LABEL,...>', 'use only these channels', commaList)
    .addOption(new Option('--heart <HEART>', 'whose beats to score').choices(['fetal', 'maternal']).default('fetal'))
    .option('--reference <EXTENSION>', "the annotation file to score against (default: the one of that heart's beats)");
  addReadingOptions(command)
    .option('--json', "print one line of JSON, with each record's scores")
    .addOption(new Option('--csv', 'print the ranking as CSV').conflicts('json'))
    .action(compare);
}
