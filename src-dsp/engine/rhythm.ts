import { samplesIn } from './timebase.ts';
import type { Rhythm } from './tracker.ts';
import { T } from './tune.ts';

/** From a very early ectopic beat to the pause after one in complete heart block. Costs are log-probabilities. */
export const FETAL_RHYTHM: Rhythm = {
  shortest: samplesIn(T('short', 0.21)),
  longest: samplesIn(1.5),
  typical: samplesIn(0.43),
  slowCost: T('slow', 1),
  variability: T('var', 0.02),
  beatCost: T('bc', 1),
  jumpCost: T('jc', 5.3),
  restartCost: T('rc', 12),
};
