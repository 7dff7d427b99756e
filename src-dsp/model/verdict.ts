import { type CtgSummary, FIGO_CLASSES } from './ctg.ts';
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
