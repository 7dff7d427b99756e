// What the times of a train of beats say about where it comes from.
import { median } from '../../signal/statistics.ts';
import { samplesIn } from './timebase.ts';

/** The mother's P and T waves and her ectopic beats keep their distance from her QRS to within this. */
const LOCK_WIDTH = samplesIn(0.06);
/** A beat this little before or after hers counts as on it. */
const ON_MOTHER = samplesIn(0.08);

/** Her waves move against her QRS by less than this from one beat to the next. */
const STEP_SLACK = samplesIn(0.028);
/** They never slip this far in three beats, as a heart a few bpm from her rate does. */
const DRIFT = samplesIn(0.04);

/** 195 bpm: rare in a fetus, and common in a motor unit. */
export const RACING_INTERVAL = samplesIn(60 / 195);
/** 110 bpm: slow for a fetus, fast for a mother. */
export const SLOW_INTERVAL = samplesIn(0.545);
/** 43 bpm. A slower train is likelier her ectopic beats than her ordinary ones. */
export const SLOWEST_MOTHER = samplesIn(1.4);

/** The largest group of beats that keep one distance from the mother's previous beat, or from her next. */
export function lockedToMother(beats: readonly number[], maternal: readonly number[]): Set<number> {
  const after: [distance: number, beat: number][] = [];
  const before: [distance: number, beat: number][] = [];
  let m = 0;
  for (const beat of beats) {
    while (m < maternal.length && maternal[m] < beat - ON_MOTHER) m++;
    if (m > 0) after.push([beat - maternal[m - 1], beat]);
    if (m < maternal.length) before.push([maternal[m] - beat, beat]);
  }
  let largest = { list: after, start: 0, end: 0 };
  for (const list of [after, before]) {
    list.sort((a, b) => a[0] - b[0]);
    for (let end = 1, start = 0; end <= list.length; end++) {
      while (list[end - 1][0] - list[start][0] > LOCK_WIDTH) start++;
      if (end - start > largest.end - largest.start) largest = { list, start, end };
    }
  }
  return new Set(largest.list.slice(largest.start, largest.end).map(([, beat]) => beat));
}

/** A real fetus at twice the mother's rate has half its beats at one point of her cycle. */
export const MOST_LOCK = 0.7;

/** Whether most beats keep one distance from hers, as her own waves do. */
export function followsMother(beats: readonly number[], maternal: readonly number[]): boolean {
  return lockedToMother(beats, maternal).size >= MOST_LOCK * beats.length;
}

/** Two lobes of one complex lie within this of each other. */
const SAME_COMPLEX = samplesIn(0.04);
const SAME_TRAIN_SHARE = 0.7;

/** Whether most beats of the first train are beats of the second. */
export function isSameTrain(beats: readonly number[], others: readonly number[]): boolean {
  let next = 0;
  const shared = beats.filter((beat) => {
    while (others[next] < beat - SAME_COMPLEX) next++;
    return others[next] <= beat + SAME_COMPLEX;
  });
  return shared.length > SAME_TRAIN_SHARE * beats.length;
}

/** For each beat, whether it keeps step with the mother: one to one, at the same distance as a neighbour. */
export function inStepWithMother(beats: readonly number[], maternal: readonly number[]): boolean[] {
  let m = 0;
  const nearest = beats.map((beat) => {
    while (m + 1 < maternal.length && maternal[m + 1] - beat < beat - maternal[m]) m++;
    return m;
  });
  const slip = (i: number, back: number, ahead: number): number =>
    Math.abs(beats[i + ahead] - beats[i - back] - maternal[nearest[i] + ahead] + maternal[nearest[i] - back]);
  const isDrifting = (i: number): boolean => slip(i, 2, 1) > DRIFT && slip(i, 2, 1) < 3 * STEP_SLACK;
  const steps = beats.map((_, i) => nearest[i] === nearest[i - 1] + 1 && slip(i, 1, 0) < STEP_SLACK && !isDrifting(i));
  return steps.map((isStep, i) => isStep || steps[i + 1] === true);
}

export function intervalsOf(beats: readonly number[]): number[] {
  return beats.slice(1).map((beat, i) => beat - beats[i]);
}

/** The share of intervals that repeat one of the last few. Ectopic rhythms do; spikes at random times do not. */
export function orderliness(beats: readonly number[]): number {
  const intervals = intervalsOf(beats);
  const repeats = intervals.filter((interval, i) =>
    intervals.slice(Math.max(0, i - 4), i).some((earlier) => Math.abs(interval - earlier) < 0.05 * earlier),
  );
  return repeats.length / Math.max(1, intervals.length - 1);
}

/** Whether a train could be a mother's ordinary beats: fast enough, and mostly at one pace. */
export function isSteady(beats: readonly number[]): boolean {
  const intervals = intervalsOf(beats);
  const usual = median(intervals);
  const alike = intervals.filter((interval) => Math.abs(interval / usual - 1) < 0.25);
  return usual < SLOWEST_MOTHER && alike.length > 0.7 * intervals.length;
}

/** How closely the beats keep to one phase of the other train's cycle: 0 if they are spread evenly, at most 1. */
function phaseFocus(beats: readonly number[], cycles: readonly number[]): number {
  let cos = 0;
  let sin = 0;
  let c = 1;
  for (const beat of beats) {
    while (c < cycles.length - 1 && cycles[c] < beat) c++;
    const angle = (2 * Math.PI * (beat - cycles[c - 1])) / (cycles[c] - cycles[c - 1]);
    cos += Math.cos(angle);
    sin += Math.sin(angle);
  }
  return Math.hypot(cos, sin) / beats.length;
}

/** Two hearts drift past each other. The ordinary and the ectopic beats of one heart do not. */
export function areCoupled(first: readonly number[], second: readonly number[]): boolean {
  return Math.max(phaseFocus(first, second), phaseFocus(second, first)) > 0.7;
}
