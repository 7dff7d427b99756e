import { type SampleRange, WORK_RATE_HZ } from './common/timebase.ts';
import { followsMother, isSameTrain } from './common/timing.ts';
import { chainScore, positionsOf, track } from './common/tracker.ts';
import { outputNoise, weighPeaks } from './fetal/evidence.ts';
import { matchFetus, matchTemplates } from './fetal/matched-filter.ts';
import { FETAL_RHYTHM, STEADY_RHYTHM, whileLearning } from './fetal/rhythm.ts';
import type { Scene } from './fetal/scene.ts';
import { seedsIn } from './fetal/seeds.ts';
import { type Fit, refit } from './gate/fit.ts';

/** Fewer beats teach a filter nothing. */
export const FEWEST_BEATS = 4;
const MOST_REFITS = 4;
/** A guess with no evidence is given up once its filter finds less than this share of its beats again. */
const FADING_SHARE = 0.8;
const MOST_FAINT_REFITS = 7;
/** A faint guess is refitted while each round gains this much; the best one, while it gains a little. */
const LEAST_GAIN = 1.12;
const LEAST_GAIN_OF_BEST = 1.03;
/** The score, for each sample, that such refitting reaches in noise alone. */
const NOISE_SCORE = 2.6 / WORK_RATE_HZ;

/** A stretch to search. A brief search leaves out the faint guesses, which cost as much as all the others. */
export interface Search extends SampleRange {
  isBrief?: boolean;
}

/** Refits for as long as the evidence grows. */
export function grow(scene: Scene, seed: readonly number[], range: SampleRange): Fit {
  let fit = refit(scene, seed, range, true);
  for (let round = 1; round < MOST_REFITS && !fit.isClear; round++) {
    const { beats } = fit;
    if (beats.length < FEWEST_BEATS || (!fit.evidence && beats.length < FADING_SHARE * seed.length)) break;
    const next = refit(scene, beats, range, true);
    const hasGrown = next.evidence > 1.1 * fit.evidence + 2;
    if (next.evidence > fit.evidence) fit = next;
    if (!hasGrown) break;
  }
  return fit;
}

/** Fits a filter to each faint guess and tracks its output through weak stretches too. Gives the best first. */
function strengthened(scene: Scene, seeds: readonly number[][], range: SampleRange): number[][] {
  const guesses = seeds.map((beats) => ({ beats, score: 0, gain: Infinity }));
  for (let round = 0; round < MOST_FAINT_REFITS; round++) {
    guesses.forEach((guess, rank) => {
      if (guess.gain < (rank ? LEAST_GAIN : LEAST_GAIN_OF_BEST)) return;
      const match = matchFetus(scene, guess.beats, range);
      const chains = track(weighPeaks(scene, match, outputNoise(scene, match), range), STEADY_RHYTHM);
      const beats = positionsOf(chains);
      const score = chains.reduce((sum, chain) => sum + chainScore(chain), 0);
      const isRepeat = guesses.some(
        (other) => other.score > score && other !== guess && isSameTrain(beats, other.beats),
      );
      if (beats.length < FEWEST_BEATS || isRepeat || followsMother(beats, scene.maternal)) guess.score = guess.gain = 0;
      else if (score > guess.score) Object.assign(guess, { beats, score, gain: score / guess.score });
      else guess.gain = 0;
    });
    guesses.sort((a, b) => b.score - a.score);
  }
  return guesses.filter(({ score }) => score > NOISE_SCORE * (range.end - range.start)).map(({ beats }) => beats);
}

/** Where the complex of earlier windows turns up, and then guesses that owe them nothing, the cheapest first. */
function* guessesIn(scene: Scene, range: Search): Generator<number[]> {
  const { known } = scene;
  if (known) {
    const match = matchTemplates(scene, () => known.shape, range);
    yield positionsOf(track(weighPeaks(scene, match, outputNoise(scene, match), range), whileLearning(FETAL_RHYTHM)));
  }
  const seeds = seedsIn(scene, range);
  yield* seeds.quick();
  yield* seeds.careful();
  if (!range.isBrief) yield* strengthened(scene, seeds.faint(), range);
}

/** The best account of a stretch, from several guesses. One that would be shown beats any that would not. */
export function searchFetus(
  scene: Scene,
  range: Search,
  isShown: (fit: Fit) => boolean = (fit) => fit.isCredible,
): Fit | undefined {
  let best: { fit: Fit; isShown: boolean } | undefined;
  for (const guess of guessesIn(scene, range)) {
    if (guess.length < FEWEST_BEATS) continue;
    const fit = grow(scene, guess, range);
    const tried = { fit, isShown: isShown(fit) };
    if (tried.isShown && fit.isClear) return fit;
    if (!best || (tried.isShown === best.isShown ? fit.evidence > best.fit.evidence : tried.isShown)) best = tried;
  }
  return best?.fit;
}
