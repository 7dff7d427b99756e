import { type Command, Option } from 'commander';
import { HEART_IDS, type HeartId } from '../../../../src-dsp/model/fetus.ts';
import { DEFAULT_MATCH_WINDOW_SECONDS } from '../../../../src-dsp/scoring/match.ts';
import { positiveNumber } from '../common/options.ts';
import { print, printTable, warn } from '../common/output.ts';

interface Options {
  window: number;
  rate?: number;
  heart?: HeartId;
  json?: boolean;
}

export function addScore(program: Command): void {
  program
    .command('score')
    .description('compare the beats of two annotation files')
    .argument('<REFERENCE>', 'the true beats: an MIT annotation file or a list of times or sample numbers')
    .argument('<TEST>', 'the beats to judge')
    .option(
      '--window <MS>',
      'how far apart two beats may be and match',
      positiveNumber,
      DEFAULT_MATCH_WINDOW_SECONDS * 1000,
    )
    .option('--rate <HZ>', 'the sample rate, for files that state none and lie beside no record', positiveNumber)
    .addOption(new Option('--heart <HEART>', "whose beats to take from a list of several hearts'").choices(HEART_IDS))
    .option('--json', 'print one line of JSON')
    .action(async (reference: string, test: string, { window: windowMs, rate: rateHz, heart, json }: Options) => {
      const { scoreFiles } = await import('../../../archive/export/score.ts');
      const { score, unscored, warnings } = await scoreFiles(reference, test, {
        windowSeconds: windowMs / 1000,
        rateHz,
        heart,
      });
      for (const warning of warnings) warn(`warning: ${warning}`);
      if (json) return print(JSON.stringify({ ...score, unscored, windowMs }));
      printTable([
        ['F1', `${score.f1.toFixed(2)} %`],
        ['Sensitivity', `${score.sensitivity.toFixed(2)} %`],
        ['Precision (PPV)', `${score.precision.toFixed(2)} %`],
        ['Matched (TP)', `${score.truePositives} within ±${windowMs} ms`],
        ['Extra (FP)', String(score.falsePositives)],
        ['Missed (FN)', String(score.falseNegatives)],
        ['Not scored', `${unscored} outside the reference's span or in its pauses`],
        ['Mean timing error', score.timingErrorMs === null ? '-' : `${score.timingErrorMs.toFixed(2)} ms`],
      ]);
    });
}
