import { type ClassSpan, type CtgSummary, eachFetus, FIGO_CLASSES, type WithTwin } from './ctg.ts';
import { type Fetus, FETUSES } from './fetus.ts';
import { NST_RESULTS } from './nst.ts';

/** A FIGO class in labour, a non-stress test's result before it. The words are stored. */
export const VERDICTS = [...FIGO_CLASSES, ...NST_RESULTS] as const;

export type Verdict = (typeof VERDICTS)[number];

export interface QualifiedVerdict {
  verdict: Verdict;
  /** Only a reassuring verdict is given a tick. */
  isReassuring: boolean;
}

export function verdictOf({ figo, nst, cautions }: Pick<CtgSummary, 'figo' | 'nst' | 'cautions'>): QualifiedVerdict {
  if (nst) return { verdict: nst.result, isReassuring: nst.isReassuring };
  return { verdict: figo.classification, isReassuring: figo.classification === 'normal' && !cautions.length };
}

/** The least reassuring first. A twin that was not seen outranks a normal one. */
const BY_CONCERN: Verdict[] = [
  'pathological',
  'suspicious',
  'non-reactive',
  'not enough signal',
  'incomplete',
  'normal',
  'reactive',
];

/** Something bad was seen, which is more than too little to judge. */
export const isAdverseVerdict = (verdict: Verdict): boolean =>
  BY_CONCERN.indexOf(verdict) < BY_CONCERN.indexOf('not enough signal');

export const worstOf = <Kind extends Verdict>(verdicts: readonly Kind[]): Kind =>
  verdicts.reduce((worst, other) => (BY_CONCERN.indexOf(other) < BY_CONCERN.indexOf(worst) ? other : worst));

/** The verdict of a whole recording: with twins, the worse one's, and a tick only if both have one. */
export function overallVerdict(reading: WithTwin<{ summary: Parameters<typeof verdictOf>[0] }>): QualifiedVerdict {
  const each = eachFetus(reading).map(({ summary }) => verdictOf(summary));
  return {
    verdict: worstOf(each.map(({ verdict }) => verdict)),
    isReassuring: each.every(({ isReassuring }) => isReassuring),
  };
}

/** Whose reading to show first: the worse verdict's, or else the one without a tick. */
export function worseFetus(reading: Parameters<typeof overallVerdict>[0]): Fetus {
  const ranks = eachFetus(reading).map(({ summary }) => {
    const { verdict, isReassuring } = verdictOf(summary);
    return 2 * BY_CONCERN.indexOf(verdict) + Number(isReassuring);
  });
  return FETUSES[ranks.indexOf(Math.min(...ranks))];
}

/** At each moment, the worse of the twins' classes. */
export function worstBand(bands: readonly (readonly ClassSpan[])[]): readonly ClassSpan[] {
  if (bands.length === 1) return bands[0];
  const edges = [...new Set(bands.flat().flatMap(({ start, end }) => [start, end]))].sort((a, b) => a - b);
  const worst: ClassSpan[] = [];
  edges.slice(1).forEach((end, e) => {
    const start = edges[e];
    const classification = worstOf(
      bands.map(
        (band) => band.find((span) => span.start <= start && span.end >= end)?.classification ?? 'not enough signal',
      ),
    );
    const last = worst.at(-1);
    if (last?.classification === classification) last.end = end;
    else worst.push({ start, end, classification });
  });
  return worst;
}
