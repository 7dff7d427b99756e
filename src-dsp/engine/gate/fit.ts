import type { SampleRange } from '../common/timebase.ts';
import { positionsOf, type Rhythm, track } from '../common/tracker.ts';
import { type FetalCandidate, outputNoise, weighPeaks } from '../fetal/evidence.ts';
import { type Match, matchFetus } from '../fetal/matched-filter.ts';
import { LEARNING_DISCOUNT, rhythmLike, whileLearning } from '../fetal/rhythm.ts';
import type { Scene } from '../fetal/scene.ts';
import { judge, type Verdict } from './gate.ts';
import { withoutRivals } from './rivals.ts';

/** Half of what a gap inside the window costs. Without it, a faint fetus's newest beats would wait to be proved. */
const KNOWN_STOP_COST = 6;

/** One account of where the fetal beats are. */
export interface Fit extends Verdict {
  /** Every tracked beat, credited or not. */
  beats: number[];
  candidates: FetalCandidate[];
  /** The log-odds of a heart against a motor unit. */
  heartOdds: number;
  rhythm: Rhythm;
  match: Match;
  noise: Float32Array;
  maternal: readonly number[];
}

/** Fits a filter to some beats and tracks its output. */
export function refit(scene: Scene, beats: readonly number[], range: SampleRange, isLearning = false): Fit {
  const match = matchFetus(scene, beats, range);
  const noise = outputNoise(scene, match);
  const candidates = weighPeaks(scene, match, noise, range);
  const rhythm = { ...rhythmLike(beats), stopCost: match.isKnownShape ? KNOWN_STOP_COST : 0 };
  const chains = track(candidates, isLearning ? whileLearning(rhythm) : rhythm);
  // The verdict is always at the full cost.
  if (isLearning) for (const chain of chains) chain.costs = chain.costs.map((cost) => cost + LEARNING_DISCOUNT);
  const { maternal } = scene;
  const { chains: hearts, heartOdds } = withoutRivals(scene, match, chains, candidates);
  const verdict = judge(scene, hearts, candidates, range);
  return { beats: positionsOf(chains), candidates, rhythm, heartOdds, match, noise, maternal, ...verdict };
}
