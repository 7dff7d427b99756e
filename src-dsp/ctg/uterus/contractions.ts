import { type Contraction, type Episode, TRACE_RATE_HZ, type TraceSource } from '../../model/ctg.ts';
import { Binner } from '../../trace/binner.ts';
import { movingMean, windowOf } from '../../signal/moving-mean.ts';
import { isKnown, joinSpans } from '../../trace/series.ts';
import { REST_UNITS } from './envelope.ts';

/**
 * `height` is the least rise over `rest` and the dips on both sides, and a contraction ends where it has lost `fall` of that. An
 * electrical envelope is smooth already and varies at rest, so it must rise more and is cut higher.
 */
const RULES = {
  electrical: { rest: REST_UNITS, smoothingSeconds: 0, height: 20, fall: 0.6, minSeconds: 30 },
  pressure: { rest: -Infinity, smoothingSeconds: 7, height: 13, fall: 0.8, minSeconds: 30 },
};
/** How far from a peak its dips are looked for. */
const REACH_SECONDS = 150;
/** The peak is the middle of the top tenth, which is steadier than the highest sample. */
const TOP_SHARE = 0.1;
/** A nadir this near the contraction's peak is in step with it. */
export const IN_STEP_SECONDS = 15;
/** A late deceleration may reach its nadir after its contraction has ended. */
const MAX_TRAIL_SECONDS = 45;
/** More than this in ten minutes is too many. */
const MAX_PER_10_MINUTES = 5;

/** The lowest point on one side of a peak, before the trace rises above the peak or ends. */
function dipBeside(trace: Float32Array, top: number, direction: 1 | -1): number {
  let dip = trace[top];
  for (let s = top + direction; Math.abs(s - top) <= REACH_SECONDS; s += direction) {
    // Of two equal peaks the first counts.
    if (!(direction > 0 ? trace[s] <= trace[top] : trace[s] < trace[top])) break;
    dip = Math.min(dip, trace[s]);
  }
  return dip;
}

export function findContractions(uc: Float32Array, source: TraceSource | null): Contraction[] {
  const rule = source === 'ehg' ? RULES.electrical : RULES.pressure;
  const trace = movingMean(new Binner(TRACE_RATE_HZ, 1).push(uc), windowOf(rule.smoothingSeconds));
  const contractions: Contraction[] = [];
  for (let top = 1; top < trace.length; top++) {
    if (!isKnown(trace[top]) || !(trace[top] > trace[top - 1] && trace[top] >= trace[top + 1])) continue;
    const height = trace[top] - Math.max(dipBeside(trace, top, -1), dipBeside(trace, top, 1), rule.rest);
    if (height < rule.height) continue;
    const edge = (fall: number, direction: 1 | -1): number => {
      let s = top;
      while (trace[s] > trace[top] - fall * height) s += direction;
      return s + 0.5;
    };
    const [start, end] = [edge(rule.fall, -1), edge(rule.fall, 1)];
    if (end - start < rule.minSeconds) continue;
    const peak = (edge(TOP_SHARE, -1) + edge(TOP_SHARE, 1)) / 2;
    contractions.push({ kind: 'contraction', start, peak, end, height });
  }
  // The taller of two coupled contractions reaches under the other: they are parted between their peaks.
  for (let c = 1; c < contractions.length; c++) {
    const [first, second] = [contractions[c - 1], contractions[c]];
    if (first.end <= second.start) continue;
    first.end = second.start = first.end > second.peak ? Math.max(first.peak, second.start) : first.end;
  }
  return contractions;
}

/** The contraction that a deceleration belongs to, if any. */
export function contractionOf(
  { peak }: { peak: number },
  contractions: readonly Contraction[],
): Contraction | undefined {
  const distance = (contraction: Contraction): number => Math.abs(contraction.peak + IN_STEP_SECONDS - peak);
  return contractions
    .filter(({ start, end }) => peak >= start - IN_STEP_SECONDS && peak <= end + MAX_TRAIL_SECONDS)
    .sort((a, b) => distance(a) - distance(b))[0];
}

/** FIGO: more than five in ten minutes, in two successive periods or on average over thirty minutes. */
export function findTachysystole(contractions: readonly Contraction[]): Episode[] {
  const spans = contractions.flatMap((first, c) => {
    const within = (minutes: number): Contraction[] =>
      contractions.slice(c, c + 3 * minutes).filter(({ end }) => end - first.start <= 60 * minutes);
    const [ten, twenty, thirty] = [10, 20, 30].map(within);
    const isTwice = ten.length > MAX_PER_10_MINUTES && twenty.length > 2 * MAX_PER_10_MINUTES + 1;
    const run = thirty.length > 3 * MAX_PER_10_MINUTES ? thirty : isTwice ? twenty : [];
    return run.length ? [{ start: first.start, end: run[run.length - 1].end }] : [];
  });
  return joinSpans(spans, 0).map((span) => ({ kind: 'tachysystole', ...span }));
}
