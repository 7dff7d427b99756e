import { isCoincident } from '../model/coincidence.ts';
import { type Episode, TRACE_RATE_HZ } from '../model/ctg.ts';
import { movingMean, windowOf } from '../signal/moving-mean.ts';
import { isKnown, joinSpans, secondsOf, spansWhere } from '../trace/series.ts';

/** Shorter gaps stay gaps on the strip and count as lost time, but are not listed. */
const MIN_LOSS_SECONDS = 2;
/** A deceleration that merely crosses the mother's rate is over sooner. */
const MIN_COINCIDENCE_SECONDS = 30;
/** The rates are compared as means over a few beats, since each heart has its own beat-to-beat variation. */
const COMPARISON_REACH = 2 * TRACE_RATE_HZ;
const MAX_PARTING_SECONDS = 5;

export function findSignalLoss(fhr: Float32Array, durationSeconds: number): Episode[] {
  return spansWhere(fhr.length, (i) => !isKnown(fhr[i]))
    .map(({ start, end }): Episode => ({ kind: 'signal-loss', start, end: Math.min(end, durationSeconds) }))
    .filter((loss) => secondsOf(loss) >= Math.min(MIN_LOSS_SECONDS, durationSeconds));
}

/** Where the two rates run together, so that the "fetal" one may be the mother's. */
export function findCoincidence(fhr: Float32Array, mhr: Float32Array, minSeconds = MIN_COINCIDENCE_SECONDS): Episode[] {
  const difference = movingMean(
    fhr.map((bpm, i) => bpm - mhr[i]),
    windowOf(COMPARISON_REACH),
    0.5,
  );
  const close = spansWhere(fhr.length, (i) => isCoincident(difference[i]));
  // Brief crossings of two variable traces must not add up to a coincidence.
  const held = close.filter((span) => secondsOf(span) >= MAX_PARTING_SECONDS);
  return joinSpans(held, MAX_PARTING_SECONDS)
    .filter((span) => secondsOf(span) >= minSeconds)
    .map((span) => ({ kind: 'coincidence', ...span }));
}

/** Healthy twins often pass through each other's rate, so theirs must run together for longer. */
const MIN_TWIN_COINCIDENCE_SECONDS = 60;

/** Where the twins' rates run together, so that both may be one heart's. */
export const findTwinCoincidence = (fhr: Float32Array, fhr2: Float32Array): Episode[] =>
  findCoincidence(fhr, fhr2, MIN_TWIN_COINCIDENCE_SECONDS).map((span) => ({ ...span, kind: 'twin-coincidence' }));
