import { type CtgSummary, type Span, TRACE_RATE_HZ } from '../model/ctg.ts';
import { isKnown, sliceOf } from '../trace/series.ts';

const MINUTE = 60 * TRACE_RATE_HZ;
const HOUR = 60 * MINUTE;
const TREND_STEP = 5 * MINUTE;
/** Less signal than this is too little to scale to an hour. */
const MIN_SIGNAL = 5 * MINUTE;

/** The area between the baseline and the rate within decelerations, in bpm × min for 60 minutes of signal. */
export function decelerationArea(
  fhr: Float32Array,
  baseline: Float32Array,
  decelerations: readonly Span[],
): Pick<CtgSummary, 'decelerationAreaBpmMin' | 'decelerationAreaTrend'> {
  const isInside = new Float32Array(fhr.length);
  for (const span of decelerations) sliceOf(isInside, span).fill(1);
  const depths = fhr.map((bpm, i) => isInside[i] * Math.max(0, baseline[i] - bpm));

  function hourUpTo(end: number): number | null {
    let [sum, count] = [0, 0];
    for (let i = Math.max(0, end - HOUR); i < end; i++) {
      if (!isKnown(depths[i])) continue;
      sum += depths[i];
      count++;
    }
    return count < MIN_SIGNAL ? null : (60 * sum) / count;
  }

  const last = depths.findLastIndex(isKnown) + 1;
  const ends = Array.from({ length: Math.ceil(last / TREND_STEP) }, (_, step) =>
    Math.min(last, (step + 1) * TREND_STEP),
  );
  const trend = ends.map((end) => ({ seconds: end / TRACE_RATE_HZ, bpmMin: hourUpTo(end) }));
  return { decelerationAreaBpmMin: trend.at(-1)?.bpmMin ?? null, decelerationAreaTrend: trend };
}
