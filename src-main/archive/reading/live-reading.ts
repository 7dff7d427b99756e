import type { ReadingContext } from '../../../src-dsp/ctg/find-events.ts';
import { type Ctg, eachFetus, type FetalReading, TRACE_RATE_HZ, type WithTwin } from '../../../src-dsp/model/ctg.ts';
import { FETUSES } from '../../../src-dsp/model/fetus.ts';
import type { RunningServices } from '../sessions/running.ts';
import { readingContext } from './context.ts';

/** FIGO's longest criterion, reduced variability, needs 50 minutes. */
const LIVE_WINDOW_SECONDS = 3600;

/** The running recording from `startSeconds` on, with times counted from there. Undefined for any other session. */
export async function readRunning(
  services: RunningServices,
  id: string,
  startSeconds: number,
  context: ReadingContext,
): Promise<Ctg | undefined> {
  const recording = services.running.find({ sessionId: id });
  if (!recording) return undefined;
  const { nowSeconds, settledSeconds } = recording;
  // The last seconds have not settled, and are no signal loss.
  const endSeconds = nowSeconds - settledSeconds < 10 ? settledSeconds : nowSeconds;
  const all = recording.traces(startSeconds);
  const length = Math.max(0, Math.floor((endSeconds - startSeconds) * TRACE_RATE_HZ));
  const [fhr, mhr, uc] = [all.fhr, all.mhr, all.uc].map((trace) => trace.slice(0, length));
  const analysis = services.analyses.current(id);
  const stored = analysis && services.analyses.beats(analysis.id, startSeconds);
  const [fetal, fetal2] = FETUSES.map((fetus) =>
    stored?.[fetus].map((beat) => ({ ...beat, seconds: beat.seconds - startSeconds })),
  );
  const traces = { ...all, fhr, fhr2: all.fhr2?.slice(0, length), mhr, uc };
  return services.dsp.ask('reading.read', { traces, beats: { fetal, fetal2 }, context });
}

export type LiveFetalReading = Omit<FetalReading, 'poincare'>;

export interface LiveReading extends WithTwin<LiveFetalReading> {
  /** Where the baseline begins. The events' times are the session's; the summary's count from here. */
  startSeconds: number;
}

/** The last hour, so that the cost does not grow with the recording. */
export async function readLastHour(
  services: RunningServices,
  which: { sessionId?: string; bedId?: string },
): Promise<LiveReading | undefined> {
  const recording = services.running.find(which);
  if (!recording) return undefined;
  // On a whole minute, so that the minutes that are measured stay the same from one reading to the next.
  const startSeconds = Math.max(0, 60 * Math.floor((recording.nowSeconds - LIVE_WINDOW_SECONDS) / 60));
  const { sessionId } = recording;
  const ctg = await readRunning(services, sessionId, startSeconds, readingContext(services, sessionId, startSeconds));
  if (!ctg) return undefined;
  const [first, twin] = eachFetus<FetalReading>(ctg).map(({ baseline, events, summary }) => ({
    baseline,
    events: events.map((event) => ({
      ...event,
      start: event.start + startSeconds,
      end: event.end + startSeconds,
      ...('peak' in event && { peak: event.peak + startSeconds }),
    })),
    summary,
  }));
  return { startSeconds, ...first, ...(twin && { twin }) };
}
