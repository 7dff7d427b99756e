export const DEFAULT_MATCH_WINDOW_SECONDS = 0.05;
/** A longer pause in the reference means that its authors marked nothing there. */
const REFERENCE_GAP_SECONDS = 2;

export interface BeatMatch {
  /** Indexes into the reference and the test. */
  pairs: [reference: number, test: number][];
  /** Reference beats with no partner. */
  missed: number[];
  /** Test beats with no partner, inside the scored span. */
  extra: number[];
}

/**
 * Pairs two ascending lists of times one to one. Test beats count only between the first and last reference
 * beat, and not inside gaps of the reference.
 */
export function matchBeats(
  reference: ArrayLike<number>,
  test: ArrayLike<number>,
  windowSeconds = DEFAULT_MATCH_WINDOW_SECONDS,
): BeatMatch {
  const reach = windowSeconds + 1e-9;
  const match: BeatMatch = { pairs: [], missed: [], extra: [] };
  let r = 0;
  for (let t = 0; t < test.length; t++) {
    while (r < reference.length && reference[r] < test[t] - reach) match.missed.push(r++);
    if (r < reference.length && reference[r] <= test[t] + reach) match.pairs.push([r++, t]);
    else if (r > 0) {
      const isInsideSpan = r < reference.length && reference[r] - reference[r - 1] <= REFERENCE_GAP_SECONDS;
      if (isInsideSpan || test[t] <= reference[r - 1] + reach) match.extra.push(t);
    }
  }
  while (r < reference.length) match.missed.push(r++);
  return match;
}

/** Shares are in percent, and 0 where there is nothing to count. */
export interface BeatScore {
  truePositives: number;
  falsePositives: number;
  falseNegatives: number;
  sensitivity: number;
  precision: number;
  f1: number;
  /** Mean distance between paired beats; null where none pair. */
  timingErrorMs: number | null;
}

/** The test's beats that count neither way: those before, after and in the pauses of the reference. */
export const unscoredCount = (testCount: number, { truePositives, falsePositives }: BeatScore): number =>
  testCount - truePositives - falsePositives;

export function scoreBeats(
  reference: ArrayLike<number>,
  test: ArrayLike<number>,
  windowSeconds = DEFAULT_MATCH_WINDOW_SECONDS,
): BeatScore {
  const { pairs, missed, extra } = matchBeats(reference, test, windowSeconds);
  const percent = (part: number, whole: number): number => (whole ? (100 * part) / whole : 0);
  const errorSeconds = pairs.reduce((sum, [r, t]) => sum + Math.abs(reference[r] - test[t]), 0);
  return {
    truePositives: pairs.length,
    falsePositives: extra.length,
    falseNegatives: missed.length,
    sensitivity: percent(pairs.length, pairs.length + missed.length),
    precision: percent(pairs.length, pairs.length + extra.length),
    f1: percent(2 * pairs.length, 2 * pairs.length + missed.length + extra.length),
    timingErrorMs: pairs.length ? (1000 * errorSeconds) / pairs.length : null,
  };
}
