// A fetus that turns keeps its rate, and one that speeds up keeps its shape. A train that does both at once has been
// taken over by another source, such as a muscle that has just tensed.
import { median, quantile } from '../../signal/statistics.ts';
import { rangesOf } from '../common/timebase.ts';
import { intervalsOf } from '../common/timing.ts';
import type { FetalCandidate } from '../fetal/evidence.ts';
import { averageSnapshot, likeness } from '../fetal/matched-filter.ts';
import type { Scene } from '../fetal/scene.ts';
import { ESTABLISHED_ODDS, spellsOf } from './jitter.ts';

/** An interval below this share of the usual one is a higher rate. */
export const FASTER = 0.9;
/** No acceleration changes an interval by this share in one beat. */
const ABRUPT = 0.08;
/** A quarter of the beats must be plain: the average of fainter ones is too noisy to tell a shape by. */
const PLAIN_REWARD = 5;
const PLAIN_QUANTILE = 0.75;
const OWN_SHAPE = 0.7;
/** One early beat of another shape is an ectopic. */
const FEWEST_INTERVALS = 2;

/** For each beat of a chain, whether it lies in a sudden faster stretch of another shape that is no proven heart. */
export function intrudingBeats(scene: Scene, beats: readonly FetalCandidate[]): boolean[] {
  const positions = beats.map(({ position }) => position);
  const intervals = intervalsOf(positions);
  const usual = scene.known?.interval ?? median(intervals);
  const isFast = Uint8Array.from(intervals, (interval) => Number(interval < FASTER * usual));
  const marks = beats.map(() => false);
  let own = scene.known?.shape;
  for (const { start, end } of rangesOf(isFast)) {
    const around = intervals.slice(Math.max(0, start - 1), end + 1);
    const isAbrupt = around.some((interval, i) => Math.abs(interval / around[i - 1] - 1) > ABRUPT);
    const rewards = beats.slice(start + 1, end + 1).map(({ reward }) => reward);
    if (end - start < FEWEST_INTERVALS || !isAbrupt || quantile(rewards, PLAIN_QUANTILE) < PLAIN_REWARD) continue;
    const stretch = positions.slice(start + 1, end + 1);
    own ??= averageSnapshot(
      scene,
      positions.filter((_, i) => !isFast[i - 1]),
    );
    if (likeness(own, averageSnapshot(scene, stretch)) > OWN_SHAPE) continue;
    if (!spellsOf(stretch, false).some(({ odds }) => odds > ESTABLISHED_ODDS)) marks.fill(true, start + 1, end + 1);
  }
  return marks;
}
