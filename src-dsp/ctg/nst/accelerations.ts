// Accelerations by the NICHD definition, with no fitted model.
import { type Acceleration, type Span, TRACE_RATE_HZ } from '../../model/ctg.ts';
import type { Nst } from '../../model/nst.ts';
import { movingMean, windowOf } from '../../signal/moving-mean.ts';
import { median } from '../../signal/statistics.ts';
import { knownShare, secondsOf, sliceOf, spansWhere } from '../../trace/series.ts';

const LOWER_LIMITS_BEFORE_DAYS = 32 * 7;
/** From the foot to the top. A rise that takes the definition's 30 s in all spends 10 to 16 s there, by its shape. */
const MAX_ONSET_SECONDS = 18;
/** A longer rise is a new baseline. */
const MAX_SECONDS = 600;
/** As in reading by eye, single beats are smoothed out and gaps of a few beats are bridged. */
const SMOOTHING_WINDOW = windowOf(2.5 * TRACE_RATE_HZ);
/** The rate has left the baseline once it is this far above it. */
const EDGE_BPM = 2.5;
/** For this share of the least length it must be half the least height up, or a spike on a slow swing would pass. */
const MIN_BODY_SHARE = 2 / 3;
const MIN_KNOWN_SHARE = 0.75;
/** The top is this near the usual level of the upper part, since the highest sample may lie anywhere on a plateau. */
const TOP = { upperShare: 0.6, reachedShare: 0.9 };
/** The rise is timed from this share of the top. */
const FOOT_SHARE = 0.3;

export function accelerationDefinition(gestationDays: number | undefined): Nst['definition'] {
  const isEarly = gestationDays !== undefined && gestationDays < LOWER_LIMITS_BEFORE_DAYS;
  return isEarly ? { bpm: 10, seconds: 10 } : { bpm: 15, seconds: 15 };
}

function onsetSeconds(rise: Float32Array): number {
  const upperBpm = TOP.upperShare * Math.max(...rise);
  const top = TOP.reachedShare * median(rise.filter((bpm) => bpm >= upperBpm));
  const arrives = rise.findIndex((bpm) => bpm >= top);
  const foot = rise.subarray(0, arrives).findLastIndex((bpm) => bpm <= FOOT_SHARE * top) + 1;
  return (arrives - foot) / TRACE_RATE_HZ;
}

/** `fhr` must hold only what is surely the fetus's own sinus rhythm. */
export function findDefinedAccelerations(
  fhr: Float32Array,
  baseline: Float32Array,
  least: Nst['definition'],
): Acceleration[] {
  const heights = movingMean(
    fhr.map((bpm, i) => bpm - baseline[i]),
    SMOOTHING_WINDOW,
  );
  const isLongEnough = (span: Span): boolean => secondsOf(span) >= least.seconds && secondsOf(span) < MAX_SECONDS;
  return spansWhere(fhr.length, (i) => heights[i] > EDGE_BPM)
    .filter((span) => isLongEnough(span) && knownShare(sliceOf(fhr, span)) >= MIN_KNOWN_SHARE)
    .flatMap((span): Acceleration[] => {
      const rise = sliceOf(heights, span);
      const bpm = Math.max(...rise);
      const top = rise.indexOf(bpm);
      const body = spansWhere(rise.length, (i) => rise[i] >= least.bpm / 2).find(
        ({ end }) => end * TRACE_RATE_HZ > top,
      );
      if (bpm < least.bpm || !body || secondsOf(body) < MIN_BODY_SHARE * least.seconds) return [];
      if (onsetSeconds(rise) > MAX_ONSET_SECONDS) return [];
      return [{ kind: 'acceleration', ...span, peak: span.start + top / TRACE_RATE_HZ, bpm }];
    });
}
