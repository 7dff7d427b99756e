import type { SampleRange } from './common/timebase.ts';
import { chainScore, positionsOf, track } from './common/tracker.ts';
import { outputNoise, weighPeaks } from './fetal/evidence.ts';
import { matchFetus } from './fetal/matched-filter.ts';
import { STEADY_RHYTHM } from './fetal/rhythm.ts';
import type { Scene } from './fetal/scene.ts';
import { seedsIn } from './fetal/seeds.ts';
import { type Fit, refit } from './gate/fit.ts';

const MOST_REFITS = 4;
const MOST_FAINT_REFITS = 6;

/** Refits for as long as the evidence grows. */
export function grow(scene: Scene, seed: readonly number[], range: SampleRange): Fit {
  let fit = refit(scene, seed, range, true);
  for (let round = 1; round < MOST_REFITS && !fit.isClear; round++) {
    const { beats } = fit;
    if (beats.length < 4) break;
    const next = refit(scene, beats, range, true);
    const hasGrown = next.evidence > 1.1 * fit.evidence + 2;
    if (next.evidence > fit.evidence) fit = next;
    if (!hasGrown) break;
  }
  return fit;
}

/** Fits a filter to a faint guess and tracks its output through thick and thin, for as long as that gains. */
function coax(scene: Scene, seed: number[], range: SampleRange): number[] {
  let best = { beats: seed, score: 0 };
  for (let round = 0; round < MOST_FAINT_REFITS; round++) {
    const match = matchFetus(scene, best.beats, range);
    const chains = track(weighPeaks(scene, match, outputNoise(scene, match), range), STEADY_RHYTHM);
    const score = chains.reduce((sum, chain) => sum + chainScore(chain), 0);
    if (!(score > best.score)) break;
    best = { beats: positionsOf(chains), score };
  }
  return best.score ? best.beats : [];
}

/** The best account of a stretch, from several guesses. One that would be shown beats any that would not. */
export function searchFetus(
  scene: Scene,
  range: SampleRange,
  isShown: (fit: Fit) => boolean = (fit) => fit.isCredible,
): Fit | undefined {
  let best: { fit: Fit; isShown: boolean } | undefined;
  for (const seed of seedsIn(scene, range)) {
    const beats = seed.isFaint ? coax(scene, seed.beats, range) : seed.beats;
    if (beats.length < 4) continue;
    const fit = grow(scene, beats, range);
    const tried = { fit, isShown: isShown(fit) };
    if (tried.isShown && fit.isClear) return fit;
    if (!best || (tried.isShown === best.isShown ? fit.evidence > best.fit.evidence : tried.isShown)) best = tried;
  }
  return best?.fit;
}
