import type { ReadingContext } from '../../src-dsp/ctg/find-events.ts';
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

export const healthy: Course = (seconds) => 135 + lively(seconds);

export const contractions =
  (everySeconds: number): Course =>
  (seconds) =>
    10 + 60 * bumps(100, 80, everySeconds)(seconds);

export function during(from: number, to: number, inside: Course, outside = healthy): Course {
  return (seconds) => (seconds >= from && seconds < to ? inside(seconds) : outside(seconds));
}

/** How far the rate is down in one smooth fall and return. Times are in seconds. */
export function dip(start: number, down: number, hold: number, up: number, bpm: number): Course {
  const ease = (share: number) => (1 - Math.cos(Math.PI * Math.min(1, Math.max(0, share)))) / 2;
  return (seconds) => bpm * (ease((seconds - start) / down) - ease((seconds - start - down - hold) / up));
}

/** Reads a monitor's traces that follow these courses. */
export function readCourses(
  minutes: number,
  courses: { fhr: Course; fhr2?: Course; mhr?: Course; uc?: Course },
  context: ReadingContext & { source?: 'ecg' | 'monitor' } = {},
) {
  const trace = (course: Course = () => NaN) =>
    Float32Array.from({ length: minutes * 60 * TRACE_RATE_HZ }, (_, i) => course(i / TRACE_RATE_HZ));
  const sources = { fhr: context.source ?? 'monitor', mhr: 'monitor', uc: 'toco' } as const;
  return readCtg(
    {
      fhr: trace(courses.fhr),
      fhr2: courses.fhr2 && trace(courses.fhr2),
      mhr: trace(courses.mhr),
      uc: trace(courses.uc),
      sources,
      ucNote: null,
    },
    {},
    context,
  );
}

export const eventsOf = ({ events }: Pick<Ctg, 'events'>, kind: string) =>
  events.filter((event) => event.kind === kind);

/** Unbroken beats at these times. */
export const beatsAt = (times: number[]) => times.map((seconds, b) => ({ seconds, confidence: 1, follows: b > 0 }));
