import { readCtg } from '../../src-dsp/ctg/read-ctg.ts';
import { type Ctg, TRACE_RATE_HZ } from '../../src-dsp/model/ctg.ts';

type Course = (seconds: number) => number;

/** A raised cosine of height 1, `width` seconds wide at its foot, around `first` and then every so many seconds. */
export function bumps(first: number, width: number, every = Infinity): Course {
  return (seconds) => {
    const phase = ((seconds - first + width / 2) % every) / width;
    return phase > 0 && phase < 1 ? Math.sin(Math.PI * phase) ** 2 : 0;
  };
}

/** About 10 bpm from trough to crest, and no single sine. */
export const lively: Course = (seconds) =>
  2.2 * (Math.sin(seconds / 1.7) + Math.sin(seconds / 4.1) + Math.sin(seconds / 9.3));

/** Reads a monitor's traces that follow these courses. */
export function readCourses(minutes: number, courses: { fhr: Course; mhr?: Course; uc?: Course }, isRunning = false) {
  const trace = (course: Course = () => NaN) =>
    Float32Array.from({ length: minutes * 60 * TRACE_RATE_HZ }, (_, i) => course(i / TRACE_RATE_HZ));
  const sources = { fhr: 'monitor', mhr: 'monitor', uc: 'toco' } as const;
  return readCtg(
    { fhr: trace(courses.fhr), mhr: trace(courses.mhr), uc: trace(courses.uc), sources, ucNote: null },
    [],
    isRunning,
  );
}

export const eventsOf = ({ events }: Pick<Ctg, 'events'>, kind: string) =>
  events.filter((event) => event.kind === kind);

/** Unbroken beats at these times. */
export const beatsAt = (times: number[]) => times.map((seconds, b) => ({ seconds, confidence: 1, follows: b > 0 }));
