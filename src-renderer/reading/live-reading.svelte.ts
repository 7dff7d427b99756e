import { type ClassSpan, TRACE_RATE_HZ, unknownTrace, type WithTwin } from '../../src-dsp/model/ctg.ts';
import type { LiveFetalReading, LiveReading } from '../../src-main/archive/reading/live-reading.ts';

/** The start of an hour's reading lacks what came before it, so there the earlier reading is kept. */
const KEPT_SECONDS = 1200;
const KEPT_BAND_SECONDS = 3300;

function joined(band: readonly ClassSpan[]): ClassSpan[] {
  const spans: ClassSpan[] = [];
  for (const span of band) {
    const last = spans.at(-1);
    if (last?.classification === span.classification && last.end >= span.start) last.end = span.end;
    else spans.push({ ...span });
  }
  return spans;
}

export type PiecedReading = LiveFetalReading & { band: ClassSpan[] };

function pieced(
  before: PiecedReading | undefined,
  startSeconds: number,
  { baseline: latest, events, summary }: LiveFetalReading,
): PiecedReading {
  const firstIndex = startSeconds * TRACE_RATE_HZ;
  const reached = (before?.baseline.length ?? 0) / TRACE_RATE_HZ;
  const joint = startSeconds && Math.min(reached, startSeconds + KEPT_SECONDS);
  const baseline = unknownTrace(firstIndex + latest.length);
  baseline.set(latest, firstIndex);
  baseline.set(before?.baseline.subarray(0, joint * TRACE_RATE_HZ) ?? []);
  const kept = before?.events.filter(({ end }) => end <= joint) ?? [];
  // A window's class needs the half hour before it, so the band is kept further.
  const bandJoint = startSeconds && Math.min(reached, startSeconds + KEPT_BAND_SECONDS);
  const band = [
    ...(before?.band ?? []).map((span) => ({ ...span, end: Math.min(span.end, bandJoint) })),
    ...summary.figo.band.map((span) => ({
      ...span,
      start: Math.max(span.start + startSeconds, bandJoint),
      end: span.end + startSeconds,
    })),
  ].filter(({ start, end }) => end > start);
  return { baseline, events: [...kept, ...events.filter(({ end }) => end > joint)], band: joined(band), summary };
}

/** The running recording's reading, pieced together from one of its last hour after another. */
class RunningReading {
  value = $state.raw<WithTwin<PiecedReading> & { sessionId: string }>();

  take(sessionId: string, latest: LiveReading): void {
    const before = this.value?.sessionId === sessionId ? this.value : undefined;
    const { startSeconds, twin } = latest;
    this.value = {
      sessionId,
      ...pieced(before, startSeconds, latest),
      twin: twin && pieced(before?.twin, startSeconds, twin),
    };
  }
}

export const runningReading = new RunningReading();
