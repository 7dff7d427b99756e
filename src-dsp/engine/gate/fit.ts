import type { SampleRange } from '../common/timebase.ts';
import { positionsOf, track } from '../common/tracker.ts';
import { outputNoise, weighPeaks } from '../fetal/evidence.ts';
import { type Match, matchFetus } from '../fetal/matched-filter.ts';
import { FETAL_RHYTHM } from '../fetal/rhythm.ts';
import type { Scene } from '../fetal/scene.ts';
import { judge, type Verdict } from './gate.ts';

/** While a filter is still being learnt, beats come cheaper, so that a weak train can gather enough of them. */
const LEARNING_DISCOUNT = 0.3;
const LEARNING_RHYTHM = { ...FETAL_RHYTHM, beatCost: FETAL_RHYTHM.beatCost - LEARNING_DISCOUNT };

/** One account of where the fetal beats are. */
export interface Fit extends Verdict {
  /** Every tracked beat, credited or not. */
  beats: number[];
  match: Match;
  noise: Float32Array;
  maternal: readonly number[];
}

/** Fits a filter to some beats and tracks its output. */
export function refit(scene: Scene, beats: readonly number[], range: SampleRange, isLearning = false): Fit {
  const match = matchFetus(scene, beats, range);
  const noise = outputNoise(scene, match);
  const candidates = weighPeaks(scene, match, noise, range);
  const chains = track(candidates, isLearning ? LEARNING_RHYTHM : FETAL_RHYTHM);
  // The verdict is always at the full cost.
  if (isLearning) for (const chain of chains) chain.costs = chain.costs.map((cost) => cost + LEARNING_DISCOUNT);
  const { maternal } = scene;
  return { beats: positionsOf(chains), match, noise, maternal, ...judge(chains, candidates, maternal, range) };
}
