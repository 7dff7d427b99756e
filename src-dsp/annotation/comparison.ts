import type { Entry } from '../model/annotation.ts';
import type { Stretch } from '../model/stretch.ts';
import { type BeatScore, matchBeats } from '../scoring/match.ts';
import { isInPart, timesOf, widened, withNeighbours } from './contents.ts';

/** Far more than the window in which beats pair. */
const MARGIN_SECONDS = 1;

export interface Comparison {
  pairCount: number;
  /** Summed over the pairs. */
  errorSeconds: number;
  /** The reference's beats that the test lacks. */
  missed: Entry[];
  /** The test's beats that the reference lacks. */
  extra: Entry[];
}

/** One part of a comparison by the scoring rule. */
export function compareBeats(allReference: readonly Entry[], allTest: readonly Entry[], part: Stretch): Comparison {
  const [reference, test] = [allReference, allTest].map((beats) =>
    withNeighbours(beats, widened(part, MARGIN_SECONDS), 1),
  );
  const match = matchBeats(timesOf(reference), timesOf(test));
  const pairs = match.pairs.filter(([r]) => isInPart(part, reference[r]));
  return {
    pairCount: pairs.length,
    errorSeconds: pairs.reduce((sum, [r, t]) => sum + Math.abs(reference[r].seconds - test[t].seconds), 0),
    missed: match.missed.map((r) => reference[r]).filter((beat) => isInPart(part, beat)),
    extra: match.extra.map((t) => test[t]).filter((beat) => isInPart(part, beat)),
  };
}

/** The figures that `pinard score` gives for the whole. */
export function totalScore(parts: readonly Comparison[]): BeatScore {
  const total = (of: (part: Comparison) => number): number => parts.reduce((sum, part) => sum + of(part), 0);
  const [found, extra, missed] = [
    total((part) => part.pairCount),
    total((part) => part.extra.length),
    total((part) => part.missed.length),
  ];
  const share = (errors: number): number => (found ? (100 * found) / (found + errors) : 0);
  return {
    truePositives: found,
    falsePositives: extra,
    falseNegatives: missed,
    sensitivity: share(missed),
    precision: share(extra),
    f1: share((missed + extra) / 2),
    timingErrorMs: found ? (1000 * total((part) => part.errorSeconds)) / found : null,
  };
}
