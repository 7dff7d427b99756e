// The review queue: the places in a set that a person should look at.
import {
  type Contents,
  type Doubt,
  type DoubtKind,
  type Entry,
  LONG_INTERVAL_RATIO,
  LOW_CONFIDENCE,
  reviewedLayer,
} from '../model/annotation.ts';
import type { Heart } from '../model/detection.ts';
import { type HeartId, kindOfHeart } from '../model/fetus.ts';
import { median } from '../signal/statistics.ts';
import type { Comparison } from './comparison.ts';
import { isCovered, nearest } from './contents.ts';

/** How far an interval may stray from its neighbours' median. Breathing moves a mother's much more than a fetus's. */
const ODD_SHARE: Record<Heart, number> = { fetal: 0.1, maternal: 0.2 };
const NEIGHBOUR_INTERVALS = 4;
/** The beats needed on each side of a stretch to judge the intervals in it. */
export const CONTEXT_BEATS = NEIGHBOUR_INTERVALS + 2;
/** Longer than any heart period, so beats are missing. */
export const GAP_SECONDS = 2;
/** A fetal mark this close to the mother's R wave may be what is left of it. */
const OVERLAP_SECONDS = 0.025;

/** A long interval is doubted where its missing beat would be, and a short one at the beat that ends it. */
export function oddIntervals(beats: readonly Entry[], heart: HeartId, durationSeconds: number): Doubt[] {
  const intervals = new Float64Array(beats.length);
  for (let i = 1; i < beats.length; i++) intervals[i] = beats[i].seconds - beats[i - 1].seconds;
  const share = ODD_SHARE[kindOfHeart(heart)];
  const doubts: Doubt[] = [];
  if ((beats.at(0)?.seconds ?? durationSeconds) > GAP_SECONDS) doubts.push({ seconds: 0, reason: 'gap' });
  for (let i = 1; i < beats.length; i++) {
    const interval = intervals[i];
    const isGap = interval > GAP_SECONDS || beats[i].isAfterGap;
    const step = Math.max(Math.abs(interval - intervals[i - 1]), Math.abs(interval - (intervals[i + 1] ?? interval)));
    // Nearly all intervals are like both their neighbours, which spares a day of medians.
    if (!isGap && step < (share / 2) * interval) continue;
    const usual = median(intervals.subarray(Math.max(1, i - NEIGHBOUR_INTERVALS), i + NEIGHBOUR_INTERVALS + 1));
    if (interval < usual * (1 - share)) doubts.push({ seconds: beats[i].seconds, reason: 'short' });
    else if (isGap || interval > usual * (1 + share)) {
      const seconds = interval > LONG_INTERVAL_RATIO * usual ? beats[i - 1].seconds + usual : beats[i].seconds;
      doubts.push({ seconds, reason: isGap ? 'gap' : 'long' });
    }
  }
  const last = beats.at(-1);
  if (last && durationSeconds - last.seconds > GAP_SECONDS)
    doubts.push({ seconds: last.seconds + GAP_SECONDS / 4, reason: 'gap' });
  return doubts;
}

const overlaps = (fetal: readonly Entry[], maternal: readonly Entry[]): Entry[] =>
  fetal.filter(
    ({ seconds }) => Math.abs((nearest(maternal, seconds)?.seconds ?? Infinity) - seconds) <= OVERLAP_SECONDS,
  );

const atBeats = (beats: readonly Entry[], reason: Doubt['reason']): Doubt[] =>
  beats.filter((beat) => !beat.isConfirmed).map(({ seconds }) => ({ seconds, reason }));

export function disagreements({ missed, extra }: Pick<Comparison, 'missed' | 'extra'>): Doubt[] {
  const doubts: Doubt[] = [
    ...missed.map(({ seconds }) => ({ seconds, reason: 'missed' as const })),
    ...extra.map(({ seconds }) => ({ seconds, reason: 'extra' as const })),
  ];
  return doubts.sort((a, b) => a.seconds - b.seconds);
}

interface Grounds {
  /** The heart's beats that are to be judged. */
  beats: Entry[];
  /** From `oddIntervals`. */
  intervals: Doubt[];
  comparison?: Comparison;
}

/** What is still in doubt, by kind and in time order. Reviewed stretches and spans of noise are settled. */
export function openDoubts(
  contents: Contents,
  heart: HeartId,
  { beats, intervals, comparison }: Grounds,
): Record<DoubtKind, Doubt[]> {
  const noise = contents.spans.filter(({ text }) => text === 'noise');
  const reviewed = contents[reviewedLayer(heart)];
  const isOpen = ({ seconds }: Doubt): boolean => !isCovered(reviewed, seconds) && !isCovered(noise, seconds);
  const unsure = beats.filter(({ confidence = 1 }) => confidence < LOW_CONFIDENCE);
  const disputed = comparison && { ...comparison, extra: comparison.extra.filter((beat) => !beat.isConfirmed) };
  return {
    confidence: atBeats(unsure, 'unsure').filter(isOpen),
    interval: intervals.filter(isOpen),
    overlap: heart !== 'maternal' ? atBeats(overlaps(beats, contents.maternal), 'overlap').filter(isOpen) : [],
    disagreement: disputed ? disagreements(disputed).filter(isOpen) : [],
  };
}
