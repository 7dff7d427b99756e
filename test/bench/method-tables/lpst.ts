import type { BandEdges, BandFigures, FilterDesign } from '../../../src-dsp/model/filter.ts';
import { beatSeconds } from '../../../src-dsp/model/mark.ts';
import { scoreBeats } from '../../../src-dsp/scoring/match.ts';
import { designFilter } from '../../../src-dsp/signal/fir/design.ts';
import { measureResponse } from '../../../src-dsp/signal/fir/response.ts';
import { mean } from '../../../src-dsp/signal/statistics.ts';
import { excerpt } from '../../../src-main/formats/excerpt.ts';
import { openRecording } from '../../../src-main/formats/open-recording.ts';
import { runTrial } from '../../../src-main/lab/trial.ts';
import { dataPath } from '../../support/shared-data.ts';
import { fixed, table } from './markdown.ts';

/** The author's fetal F1 on the first minute of each record, leads 1 to 4. */
const REPORTED_F1 = {
  r01: { lpst1: [86.9, 98.1, 98.9, 100], lpst2: [97.0, 95.2, 96.6, 100], lpst3: [98.5, 96.6, 98.9, 100] },
  r04: { lpst1: [91.9, 91.9, 89.9, 89.6], lpst2: [83.3, 91.6, 78.6, 74.9], lpst3: [87.4, 96.5, 85.0, 92.9] },
  r07: { lpst1: [82.0, 92.3, 92.3, 93.3], lpst2: [81.7, 90.7, 75.0, 88.0], lpst3: [78.6, 91.7, 91.0, 95.7] },
  r08: { lpst1: [87.4, 98.5, 99.3, 100], lpst2: [93.6, 94.0, 97.4, 100], lpst3: [97.1, 96.0, 97.8, 100] },
  r10: { lpst1: [86.6, 96.7, 79.3, 89.5], lpst2: [91.0, 90.7, 81.7, 91.0], lpst3: [91.0, 91.0, 84.9, 93.0] },
};

const REPORTED_RESPONSE: Record<string, string> = {
  'lpst2 1001': '+0.37/-0.15, 40.6',
  'lpst3 1001': '±0.13, 42',
  'lpst2 2001': '±0.04, 46',
  'lpst2 5001': '±0.03, 46',
  'lpst3 5001': 'not given, 80',
};

export async function lpstTable() {
  const rows = [];
  for (const method of ['lpst1', 'lpst2', 'lpst3'] as const) {
    const all: number[][] = [[], [], []];
    for (const [name, reported] of Object.entries(REPORTED_F1)) {
      const minute = excerpt(await openRecording(dataPath('adfecgdb', `${name}.edf`)), {
        startSeconds: 0,
        endSeconds: 60,
      });
      const reference = beatSeconds(minute.markSets?.find(({ annotator }) => annotator === 'qrs')?.marks ?? []);
      const scores = [];
      for (const { label } of minute.channels.filter(({ role }) => role === 'abdominal')) {
        scores.push(scoreBeats(reference, (await runTrial(minute, { method, leads: [label] })).fetal.seconds));
      }
      const flattered = scores.map(
        (score) => (200 * reference.length) / (2 * reference.length + score.falsePositives + score.falseNegatives),
      );
      const columns = [scores.map(({ f1 }) => f1), flattered, reported[method]];
      columns.forEach((column, c) => all[c].push(...column));
      rows.push([`\`${method}\``, name, ...columns.map((column) => column.map((f1) => fixed(f1)).join(' '))]);
    }
    rows.push([`\`${method}\``, '**Mean**', ...all.map((column) => `**${fixed(mean(column))}**`)]);
  }
  return table(['Model', 'Record', 'Ours', "Ours, by the author's count", 'Reported'], rows);
}

export function filterTable() {
  const edgesHz: BandEdges = [35, 36, 48, 49];
  const signed = (db: number) => `${db < 0 ? '' : '+'}${db.toFixed(3)}`;
  const cell = (figures: BandFigures | null) =>
    figures
      ? `${signed(figures.passbandMaxDb)}/${signed(figures.passbandMinDb)}, ${fixed(figures.stopbandAttenuationDb)}`
      : '-';
  const rows = [1001, 2001, 5001].flatMap((tapCount) =>
    (['lpst2', 'lpst3', 'remez', 'kaiser'] satisfies FilterDesign[]).map((design) => {
      const { taps } = designFilter({ design, tapCount, edgesHz, rateHz: 1000 });
      const { atDesignEdges, atAchievedEdges, clearOfEdges } = measureResponse(taps, edgesHz, 1000);
      const achieved = `${cell(atAchievedEdges)} (${fixed(atAchievedEdges.transitionHz, 2)} Hz)`;
      return [
        tapCount,
        `\`${design}\``,
        cell(atDesignEdges),
        achieved,
        cell(clearOfEdges),
        REPORTED_RESPONSE[`${design} ${tapCount}`] ?? '',
      ];
    }),
  );
  return table(
    ['Taps', 'Design', 'Design edges', 'Achieved edges (transition)', '2 Hz clear of the edges', 'Reported'],
    rows,
  );
}
