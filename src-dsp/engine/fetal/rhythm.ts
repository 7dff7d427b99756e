import { samplesIn } from '../common/timebase.ts';
import { clamp, median } from '../../signal/statistics.ts';
import { intervalsOf } from '../common/timing.ts';
import type { Rhythm } from '../common/tracker.ts';

/** From a very early ectopic beat to the pause after one in complete heart block. Costs are log-probabilities. */
export const FETAL_RHYTHM: Rhythm = {
  shortest: samplesIn(0.21),
  longest: samplesIn(1.5),
  typical: samplesIn(0.43),
  slowCost: 1,
  variability: 0.02,
  beatCost: 1,
  jumpCost: 5.3,
  restartCost: 12,
  stopCost: 0,
  beam: 9,
};

/** The everyday rhythm, 100 to 190 bpm. Held to it, a tracker can follow a fetus too faint to be seen beat by beat. */
export const STEADY_RHYTHM: Rhythm = {
  ...FETAL_RHYTHM,
  shortest: samplesIn(0.315),
  longest: samplesIn(0.6),
  beatCost: -0.5,
  restartCost: 20,
  beam: 4,
};

/** A quiet fetus, and one whose rate swings with its breathing. */
const LEAST_VARIABILITY = 0.012;
const MOST_VARIABILITY = 0.04;
/** Larger changes are jumps, and so many smaller ones are needed to measure the variability. */
const SMOOTH_CHANGE = 0.12;
const FEWEST_CHANGES = 12;

/** The fetal rhythm, as variable as these beats are. A steadier one pays less for each beat that is on time. */
export function rhythmLike(beats: readonly number[]): Rhythm {
  const intervals = intervalsOf(beats);
  const changes = intervals.slice(1).map((interval, i) => Math.abs(interval / intervals[i] - 1));
  const smooth = changes.filter((change) => change < SMOOTH_CHANGE);
  if (smooth.length < FEWEST_CHANGES) return FETAL_RHYTHM;
  const variability = clamp(median(smooth) / Math.LN2, LEAST_VARIABILITY, MOST_VARIABILITY);
  const beatCost = FETAL_RHYTHM.beatCost + Math.log(variability / FETAL_RHYTHM.variability);
  return { ...FETAL_RHYTHM, variability, beatCost };
}

/** While a filter is still being learnt, beats come cheaper, so that a weak train can gather enough of them. */
export const LEARNING_DISCOUNT = 0.3;

export function whileLearning(rhythm: Rhythm): Rhythm {
  return { ...rhythm, beatCost: rhythm.beatCost - LEARNING_DISCOUNT, beam: 5 };
}
