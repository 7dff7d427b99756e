import type { Heart } from '../../model/detection.ts';
import { samplesIn, type Trace } from '../definition/method.ts';

/** Heart periods in samples: 60-240 bpm for the fetus and 40-210 for the mother. */
export const PERIODS = {
  fetal: { shortest: samplesIn(250), longest: samplesIn(1000) },
  maternal: { shortest: samplesIn(285), longest: samplesIn(1500) },
};

/** How much one period may differ from the last before it counts for nothing. */
const STEADY_CHANGE = { fetal: 0.12, maternal: 0.3 };
/** Beats this close to one of the mother's, or to the same point of her cycle, are taken for hers. */
const LOCK_REACH_SAMPLES = samplesIn(30);
/** By chance, up to this share of a fetus's beats fall at any one point of the mother's cycle. */
const CHANCE_LOCK = 0.25;
/** Enough to tell 80 bpm from 140, and too little to reward a missed beat. */
const SLOWER_PREFERENCE = 0.4;

/** The time, in samples, that is covered by plausible periods which resemble the one before. */
function steadiness(beats: readonly number[], heart: Heart): number {
  const { shortest, longest } = PERIODS[heart];
  let covered = 0;
  for (let b = 2; b < beats.length; b++) {
    const period = beats[b] - beats[b - 1];
    const before = beats[b - 1] - beats[b - 2];
    if (period < shortest || period > longest) continue;
    const change = Math.abs(period - before) / (STEADY_CHANGE[heart] * Math.min(period, before));
    covered += Math.min(period, before) * Math.max(0, 1 - change * change);
  }
  return covered;
}

/** The greatest share of the beats that keep one distance from the nearest of the others. */
function lockedShare(beats: readonly number[], others: readonly number[]): number {
  if (!beats.length || !others.length) return 0;
  let nearest = 0;
  const offsets = beats.map((beat) => {
    while (nearest + 1 < others.length && others[nearest + 1] - beat < beat - others[nearest]) nearest++;
    return beat - others[nearest];
  });
  offsets.sort((a, b) => a - b);
  let most = 0;
  for (let first = 0, last = 0; last < offsets.length; last++) {
    while (offsets[last] - offsets[first] > 2 * LOCK_REACH_SAMPLES) first++;
    most = Math.max(most, last - first + 1);
  }
  return most / beats.length;
}

/** How much a series of beats looks like a fetus: steady, and not in step with the mother. Only for ranking. */
export function fetalMerit(beats: readonly number[], maternal: readonly number[]): number {
  const independence = Math.min(1, (1 - lockedShare(beats, maternal)) / (1 - CHANCE_LOCK));
  return steadiness(beats, 'fetal') * independence ** 2;
}

/** The first of the best. */
export function bestOf<Candidate>(candidates: readonly Candidate[], merit: (one: Candidate) => number): Candidate {
  const merits = candidates.map(merit);
  return candidates[Math.max(0, merits.indexOf(Math.max(...merits)))];
}

/** A trace and the beats found in it. */
export interface Choice {
  trace: Trace;
  beats: number[];
}

/** A steady fetus may stand out on one lead; of steady rhythms the mother's is the slower. */
export function maternalMerit(beats: readonly number[]): number {
  return steadiness(beats, 'maternal') / Math.max(1, beats.length) ** SLOWER_PREFERENCE;
}

export function periodsOf(beats: readonly number[]): number[] {
  return beats.slice(1).map((beat, b) => beat - beats[b]);
}
