import { existsSync } from 'node:fs';
import { describeMethods } from '../../../src-dsp/lab/catalogue.ts';
import type { Heart } from '../../../src-dsp/model/detection.ts';
import { compareFiles } from '../../../src-main/lab/compare.ts';
import { dataFiles, reliableCincRecords } from '../../support/shared-data.ts';
import { fixed, table } from './markdown.ts';

function compare(files: string[], ids: string[], heart: Heart, annotator?: string) {
  const onError = (error: unknown) => {
    throw error;
  };
  return compareFiles(files, { trials: ids.map((method) => ({ method })), heart, annotator, onError });
}

export async function fetalTable() {
  const methods = (await describeMethods()).filter(
    (one) => one.findsFetus && !one.isUnpublished && !one.hasQualityGate && one.leads !== 'chest',
  );
  const ids = methods.map(({ id }) => id);
  const sets = [
    await compare(reliableCincRecords(), ids, 'fetal'),
    await compare(dataFiles('adfecgdb', '.edf'), ids, 'fetal'),
  ];
  const rows = sets[0].map(({ method }) => [
    `\`${method}\``,
    ...sets.flatMap((ranking) => {
      const one = ranking.find((other) => other.method === method);
      return [
        `**${fixed(one?.f1)}**`,
        ...[one?.sensitivity, one?.precision, one?.failedDetections, one?.rateErrorBpm].map((value) => fixed(value)),
      ];
    }),
  ]);
  const headings = (set: string) => [`\`${set}\` F1`, 'Se', 'PPV', 'FD', 'Rate error'];
  return table(['Method', ...headings('cinc2013'), ...headings('adfecgdb')], rows);
}

export async function maternalTable() {
  const ids = ['lpst1', 'lpst2', 'lpst3', 'synth-template', 'esc', 'kaiser-mhr', 'ts'];
  const marked = dataFiles('cinc2013', '.hea').filter((file) => existsSync(file.replace(/hea$/, 'mqrs')));
  const sets = [
    await compare(marked, ids, 'maternal'),
    await compare(dataFiles('nifecgdb', '.edf'), ids, 'maternal', 'qrs'),
  ];
  const cells = (chosen: string[]) =>
    sets.flatMap((ranking) => {
      const rows = ranking.filter(({ method }) => chosen.includes(method));
      const best = rows[0].records.map((_, r) => Math.max(...rows.map(({ records }) => records[r].f1)));
      return [
        fixed(best.reduce((a, b) => a + b) / best.length, 2),
        `${best.filter((f1) => f1 === 100).length} of ${best.length}`,
      ];
    });
  const rows = [
    ...ids.map((id) => [`\`${id}\``, ...cells([id])]),
    ['Best LPST model for each record', ...cells(ids.slice(0, 3))],
  ];
  return table(['Method', '`cinc2013` F1', 'Records at 100', '`nifecgdb` F1', 'Records at 100'], rows);
}
