import { samplesIn } from '../common/timebase.ts';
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
};

/** The everyday rhythm, 100 to 190 bpm. Held to it, a tracker can follow a fetus too faint to be seen beat by beat. */
export const STEADY_RHYTHM: Rhythm = {
  ...FETAL_RHYTHM,
  shortest: samplesIn(0.315),
  longest: samplesIn(0.6),
  beatCost: -0.5,
  restartCost: 20,
};
