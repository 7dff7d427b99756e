import { outputNoise, weighPeaks } from './evidence.ts';
import { judge, type Verdict } from './gate.ts';
import { type Match, matchFetus } from './matched-filter.ts';
import { FETAL_RHYTHM, STEADY_RHYTHM } from './rhythm.ts';
import type { Scene } from './scene.ts';
import { seedsIn } from './seeds.ts';
import type { Span } from './timebase.ts';
import { chainScore, positionsOf, track } from './tracker.ts';

const MOST_REFITS = 4;
const MOST_FAINT_REFITS = 6;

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
export function refit(scene: Scene, beats: readonly number[], span: Span, isLearning = false): Fit {
  const match = matchFetus(scene, beats, span);
  const noise = outputNoise(scene, match);
  const candidates = weighPeaks(scene, match, noise, span);
  const chains = track(candidates, isLearning ? LEARNING_RHYTHM : FETAL_RHYTHM);
  // The verdict is always at the full cost.
  if (isLearning) for (const chain of chains) chain.costs = chain.costs.map((cost) => cost + LEARNING_DISCOUNT);
  const { maternal } = scene;
  return { beats: positionsOf(chains), match, noise, maternal, ...judge(chains, candidates, maternal, span) };
}

/** Refits for as long as the evidence grows. */
export function grow(scene: Scene, seed: readonly number[], span: Span): Fit {
  let fit = refit(scene, seed, span, true);
  for (let round = 1; round < MOST_REFITS && !fit.isClear; round++) {
    const { beats } = fit;
    if (beats.length < 4) break;
    const next = refit(scene, beats, span, true);
    const hasGrown = next.evidence > 1.1 * fit.evidence + 2;
    if (next.evidence > fit.evidence) fit = next;
    if (!hasGrown) break;
  }
  return fit;
}

/** Fits a filter to a faint guess and tracks its output through thick and thin, for as long as that gains. */
function coax(scene: Scene, seed: number[], span: Span): number[] {
  let best = { beats: seed, score: 0 };
  for (let round = 0; round < MOST_FAINT_REFITS; round++) {
    const match = matchFetus(scene, best.beats, span);
    const chains = track(weighPeaks(scene, match, outputNoise(scene, match), span), STEADY_RHYTHM);
    const score = chains.reduce((sum, chain) => sum + chainScore(chain), 0);
    if (!(score > best.score)) break;
    best = { beats: positionsOf(chains), score };
  }
  return best.score ? best.beats : [];
}

/** The best account of a stretch, from several guesses. One that would be shown beats any that would not. */
export function searchFetus(
  scene: Scene,
  span: Span,
  isShown: (fit: Fit) => boolean = (fit) => fit.isCredible,
): Fit | undefined {
  let best: { fit: Fit; isShown: boolean } | undefined;
  for (const seed of seedsIn(scene, span)) {
    const beats = seed.isFaint ? coax(scene, seed.beats, span) : seed.beats;
    if (beats.length < 4) continue;
    const fit = grow(scene, beats, span);
    const tried = { fit, isShown: isShown(fit) };
    if (tried.isShown && fit.isClear) return fit;
    if (!best || (tried.isShown === best.isShown ? fit.evidence > best.fit.evidence : tried.isShown)) best = tried;
  }
  return best?.fit;
}
