import { SvelteMap } from 'svelte/reactivity';
import type { Heart } from '../../../src-dsp/model/detection.ts';
import type { Cell } from '../../../src-main/lab/csv.ts';
import type { StudyRanking } from '../../../src-main/lab/rank-study.ts';
import { formatParameters } from '../methods/ranking.ts';

export type HeldRanking = StudyRanking & { heart: Heart };

/** By study. They outlive the screen, since one may take an hour. */
export const rankings = new SvelteMap<string, HeldRanking>();

export const REFERENCES = { study: 'the study’s reference', file: 'the annotation file' };

/** A row for each method on each record. */
export function scoreTable({ methods, records, heart }: HeldRanking): Cell[][] {
  const references = new Map(records.map(({ code, reference }) => [code, reference]));
  const headings = ['Se %', 'PPV %', 'F1 %', 'Rate error bpm', 'TP', 'FP', 'FN', 'Not scored', 'CPU s'];
  return [
    ['Method', 'Record', ...headings, 'Heart', 'Reference', 'Parameters'],
    ...methods.flatMap(({ method, parameters = {}, records: scores }) =>
      scores.map((score) => [
        ...[method, score.record, score.sensitivity, score.precision, score.f1, score.rateErrorBpm],
        ...[score.truePositives, score.falsePositives, score.falseNegatives, score.unscored, score.cpuSeconds],
        ...[heart, references.get(score.record) ?? '', formatParameters(parameters)],
      ]),
    ),
  ];
}
