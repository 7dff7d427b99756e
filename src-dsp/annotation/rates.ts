import { periodTrace } from '../trace/rates.ts';
import type { Contents, Entry } from '../model/annotation.ts';
import { TRACE_RATE_HZ, traceLength } from '../model/ctg.ts';
import { FETUSES, type HeartId } from '../model/fetus.ts';
import type { Stretch } from '../model/stretch.ts';
import { endOf, overlapping, widened, within } from './contents.ts';
import { GAP_SECONDS } from './doubts.ts';

export interface SetRates {
  /** Where these samples lie in the recording's traces. */
  firstIndex: number;
  fhr: Float32Array;
  fhr2: Float32Array;
  mhr: Float32Array;
}

const endsPeriod = ({ isAfterGap }: Entry, intervalSeconds: number): boolean =>
  !isAfterGap && intervalSeconds <= GAP_SECONDS;

/** The rates that a change in a stretch can have altered. There is none across a gap, and no fetal one in noise. */
export function ratesAround(
  contents: Contents,
  changed: Stretch,
  { durationSeconds, isMistimed }: { durationSeconds: number; isMistimed?: boolean },
): SetRates {
  const stretch = widened(changed, GAP_SECONDS);
  const firstIndex = traceLength(Math.min(durationSeconds, stretch.startSeconds));
  const length = Math.max(0, traceLength(Math.min(durationSeconds, stretch.endSeconds)) - firstIndex);
  const traceOf = (heart: HeartId): Float32Array =>
    periodTrace(
      within(isMistimed ? [] : contents[heart], widened(stretch, GAP_SECONDS)),
      endsPeriod,
      length,
      firstIndex,
    );
  const [fhr, fhr2] = FETUSES.map(traceOf);
  const indexAt = (seconds: number): number => Math.max(0, Math.ceil(seconds * TRACE_RATE_HZ) - firstIndex);
  for (const span of overlapping(contents.spans, stretch)) {
    if (span.text !== 'noise') continue;
    for (const trace of [fhr, fhr2]) trace.fill(NaN, indexAt(span.seconds), indexAt(endOf(span)));
  }
  return { firstIndex, fhr, fhr2, mhr: traceOf('maternal') };
}
