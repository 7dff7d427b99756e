import type { Cell } from '../../../src-main/lab/csv.ts';
import { formatElapsed } from '../../ui/format.ts';
import type { Method, Result } from './types.ts';

export interface Column {
  heading: string;
  meaning: string;
  decimals: number;
  best: 'highest' | 'lowest';
  of(result: Result): number | null | undefined;
}

export const F1: Column = {
  heading: 'F1 %',
  meaning: '2 TP / (2 TP + FP + FN)',
  decimals: 2,
  best: 'highest',
  of: ({ score }) => score?.f1,
};

export const COLUMNS: Column[] = [
  { heading: 'Beats', meaning: 'Beats reported', decimals: 0, best: 'highest', of: ({ beatCount }) => beatCount },
  {
    heading: 'Se %',
    meaning: 'Sensitivity: TP / (TP + FN)',
    decimals: 2,
    best: 'highest',
    of: ({ score }) => score?.sensitivity,
  },
  {
    heading: 'PPV %',
    meaning: 'Positive predictive value: TP / (TP + FP)',
    decimals: 2,
    best: 'highest',
    of: ({ score }) => score?.precision,
  },
  F1,
  {
    heading: 'FD %',
    meaning: 'Failed detections: (FP + FN) / TP',
    decimals: 2,
    best: 'lowest',
    of: ({ score }) => score?.failedDetections,
  },
  {
    heading: 'Rate error bpm',
    meaning: "Mean distance from the reference's rate",
    decimals: 2,
    best: 'lowest',
    of: ({ score }) => score?.rateErrorBpm,
  },
  {
    heading: 'Not scored',
    meaning: "Beats outside the reference's span or in its pauses of over 2 s, which count neither way",
    decimals: 0,
    best: 'lowest',
    of: ({ score }) => score?.unscored,
  },
  { heading: 'CPU s', meaning: 'Processor time', decimals: 2, best: 'lowest', of: ({ cpuSeconds }) => cpuSeconds },
];

/** Best first, and those with no figure last. */
export function rank(results: readonly Result[], column: Column): Result[] {
  const badness = (result: Result): number => (column.best === 'highest' ? -1 : 1) * (column.of(result) ?? NaN);
  const known = results.filter((result) => !Number.isNaN(badness(result)));
  return [...known.sort((a, b) => badness(a) - badness(b)), ...results.filter((result) => !known.includes(result))];
}

export const changedParameters = (method: string, values: Result['parameters'], methods: readonly Method[]): string[] =>
  (methods.find(({ id }) => id === method)?.parameters ?? [])
    .filter((parameter) => values[parameter.name] !== parameter.default)
    .map(({ name }) => `${name}=${values[name]}`);

export const formatParameters = (values: Result['parameters']): string =>
  Object.entries(values)
    .map(([name, value]) => `${name}=${value}`)
    .join(' ');

/** What sets a result apart: changed parameters, chosen leads, and its stretch where the results differ in that. */
export function describeSetup(result: Result, results: readonly Result[], methods: readonly Method[]): string {
  const stretchOf = ({ stretch }: Result): string =>
    `${formatElapsed(stretch.startSeconds)} to ${formatElapsed(stretch.endSeconds)}`;
  const changed = changedParameters(result.method, result.parameters, methods);
  const hasOwnStretch = results.some((other) => stretchOf(other) !== stretchOf(result));
  return [...(hasOwnStretch ? [stretchOf(result)] : []), ...changed, ...(result.leads ?? [])].join(', ');
}

/** All that is needed to repeat each row. */
export function rankingTable(ranked: readonly Result[], heart: string, reference: string): Cell[][] {
  const headings = ['TP', 'FP', 'FN', 'Heart', 'Reference', 'From s', 'To s', 'Leads', 'Parameters'];
  return [
    ['Method', ...COLUMNS.map(({ heading }) => heading), ...headings],
    ...ranked.map((result) => [
      result.method,
      ...COLUMNS.map((column) => column.of(result) ?? null),
      ...(['truePositives', 'falsePositives', 'falseNegatives'] as const).map((count) => result.score?.[count] ?? null),
      heart,
      reference,
      result.stretch.startSeconds,
      result.stretch.endSeconds,
      result.leads?.join(' ') ?? 'all',
      formatParameters(result.parameters),
    ]),
  ];
}
