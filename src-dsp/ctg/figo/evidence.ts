import { type Contraction, type Deceleration, type Episode, LEAST_SEEN_PERCENT, type Span } from '../../model/ctg.ts';
import { knownShare } from '../../trace/series.ts';

/** Two events are not yet a pattern. */
export const MIN_REPETITIONS = 3;
const RECURRENCE_SECONDS = 20 * 60;

/** All that a verdict is drawn from. */
export interface Evidence {
  /** The rate that can show something to be wrong. */
  fhr: Float32Array;
  /** The rate that can show that all is well: without artefact, and without what may be the mother's. */
  usable: Float32Array;
  /** Whether each rate is proven by two beats of an ECG. */
  isFromBeats: boolean;
  baseline: Float32Array;
  /** One a minute. */
  bandwidths: Float32Array;
  variabilityBpm: number | null;
  decelerations: readonly Deceleration[];
  contractions: readonly Contraction[];
  episodes: readonly Episode[];
}

/** Whether enough of the fetus was seen to say "None" of a pattern that was not found. */
export const canShowAbsence = ({ baseline, usable }: Evidence): boolean =>
  knownShare(baseline) > 0 && 100 * knownShare(usable) >= LEAST_SEEN_PERCENT;

/** A stretch that is not normal. */
export interface Finding extends Span {
  finding: 'suspicious' | 'pathological';
  /** When it had lasted long enough to count. */
  metSeconds: number;
}

export interface Judgement {
  /** Undefined where the criterion could not be measured. */
  measured?: string;
  findings: Finding[];
}

/** A stretch that counts once it has lasted so many minutes, or as it ends if that is sooner. */
export function findingOf(finding: Finding['finding'], { start, end }: Span, afterMinutes: number): Finding {
  return { finding, start, end, metSeconds: Math.min(end, start + 60 * afterMinutes) };
}

/** Those of the spans that last over so many minutes. */
export function findingsOver(finding: Finding['finding'], spans: readonly Span[], minutes: number): Finding[] {
  return spans.filter(({ start, end }) => end - start > 60 * minutes).map((span) => findingOf(finding, span, minutes));
}

export const joinNotes = (...notes: (string | false | 0 | undefined)[]): string => notes.filter(Boolean).join('; ');

/** Each three of the spans, given in order, that begin within 20 minutes, as one stretch. */
export function recurrences(spans: readonly Span[]): Span[] {
  return spans.flatMap(({ start }, s) => {
    const last = spans[s + MIN_REPETITIONS - 1];
    return last?.start - start <= RECURRENCE_SECONDS ? [{ start, end: last.end }] : [];
  });
}
