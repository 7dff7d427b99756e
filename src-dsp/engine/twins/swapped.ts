import { matchBeats } from '../../scoring/match.ts';

/** Beats coincide by chance about a quarter of the time, so one pairing must lead by this many, and by this ratio. */
const LEAST_LEAD = 4;
const LEAST_RATIO = 1.5;
/** Two runs of the engine place one beat this near each other. */
const SAME_BEAT_SECONDS = 0.025;

type Twins = readonly [first: ArrayLike<number>, second: ArrayLike<number>];

/**
 * Whether a later analysis calls first the twin that an earlier one called second. Each gives both twins' beats in
 * seconds, ascending, on one clock. Undefined where they share too few beats to tell.
 */
export function areSwapped(earlier: Twins, later: Twins): boolean | undefined {
  const shared = (a: number, b: number): number => matchBeats(earlier[a], later[b], SAME_BEAT_SECONDS).pairs.length;
  const [straight, crossed] = [shared(0, 0) + shared(1, 1), shared(0, 1) + shared(1, 0)];
  const [most, fewest] = [Math.max(straight, crossed), Math.min(straight, crossed)];
  return most >= Math.max(fewest + LEAST_LEAD, LEAST_RATIO * fewest) ? crossed > straight : undefined;
}
