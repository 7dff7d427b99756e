import type { Traces } from '../../../src-dsp/model/ctg.ts';
import type { Platform } from '../../platform/platform.ts';

const COLUMNS = 240;

/** Each column is its stretch's mean, and a gap where most of the stretch is. */
function shrink(trace: Float32Array): Float32Array {
  const columns = Math.min(COLUMNS, trace.length);
  return Float32Array.from({ length: columns }, (_, column) => {
    const [start, end] = [column, column + 1].map((edge) => Math.round((edge * trace.length) / columns));
    let sum = 0;
    let known = 0;
    for (let i = start; i < end; i++) {
      if (Number.isNaN(trace[i])) continue;
      sum += trace[i];
      known++;
    }
    return 2 * known > end - start ? sum / known : NaN;
  });
}

/** Undefined until the session has been analysed. */
export function thumbnailOf({ analyses }: Platform, sessionId: string): Traces | undefined {
  const analysis = analyses.current(sessionId);
  const traces = analysis && analyses.reading(analysis.id);
  return (
    traces && {
      fhr: shrink(traces.fhr),
      mhr: shrink(traces.mhr),
      uc: shrink(traces.uc),
      ...(traces.fhr2 && { fhr2: shrink(traces.fhr2) }),
    }
  );
}
