import { type FoundBeat, positionsIn } from './common/found-beat.ts';
import type { Lead } from './common/lead.ts';
import { shapeOf } from './common/shape.ts';
import { samplesIn, type SampleRange } from './common/timebase.ts';
import type { NoiseModel } from './fetal/noise-model.ts';
import { fillPauses } from './fetal/pauses.ts';
import { fetalBand, makeScene, type Scene } from './fetal/scene.ts';
import { admit } from './gate/admit.ts';
import { type Fit, refit } from './gate/fit.ts';
import { looksFetal } from './gate/identity.ts';
import { withoutDin } from './intake/condition.ts';
import { type Fetus, learnFetus } from './maternal/cancel.ts';
import { cancelMother, findMother, type Mother } from './maternal/mother.ts';
import { searchFetus } from './search.ts';

/** A guess with less evidence is not worth a second look. */
const WORTHWHILE_EVIDENCE = 5;

const SHORTEST_SEARCH = samplesIn(4);
/** A search keeps this far from the beats on either side of its stretch. */
const GAP_MARGIN = samplesIn(0.2);
const FEWEST_BEATS = 4;

export interface Separation {
  maternal: FoundBeat[];
  fetal: FoundBeat[];
  /** The leads without the mother. */
  residuals: Lead[];
  fetus?: Fetus;
}

/** What an overlapping window already found. */
export interface Prior {
  maternal: readonly number[];
  fetus?: Fetus;
  /** Where a fetus may be searched for afresh. */
  search?: SampleRange;
}

function gapsIn(beats: readonly FoundBeat[], { start, end }: SampleRange): SampleRange[] {
  const edges = [start - GAP_MARGIN, ...positionsIn(beats).filter((position) => position > start), end + GAP_MARGIN];
  return edges
    .slice(1)
    .map((edge, i) => ({ start: Math.round(edges[i] + GAP_MARGIN), end: Math.round(edge - GAP_MARGIN) }))
    .filter((gap) => gap.end - gap.start >= SHORTEST_SEARCH);
}

/** The beats of a fit that may be shown, each moved to its complex's main peak. */
function shownBeats(fit: Fit, abdominal: readonly Lead[], mother: Mother): FoundBeat[] {
  if (!fit.isCredible) return [];
  const beats = admit(fit);
  const shape = shapeOf(abdominal, positionsIn(beats));
  const maternal = { beats: positionsIn(mother.beats), shape: mother.shape };
  if (!looksFetal({ beats: positionsIn(beats), shape }, maternal, fit.evidence)) return [];
  return beats.map((beat) => ({ ...beat, position: beat.position + shape.peakOffset }));
}

/** Finds both hearts in one window of conditioned leads, of which the first `abdominalCount` may show the fetus. */
export function separate(leads: readonly Lead[], abdominalCount: number, prior: Prior): Separation {
  const whole = { start: 0, end: leads[0].signal.length };
  let { mother, residuals } = findMother(leads, prior.maternal, prior.fetus);
  // A heart can only be called the fetus's beside another that is the mother's.
  const mayFindFetus = abdominalCount && mother.beats.length >= FEWEST_BEATS && (prior.fetus || prior.search);
  if (!mayFindFetus) return { maternal: mother.beats, fetal: [], residuals };

  const look = (noise?: NoiseModel): Scene =>
    makeScene(
      residuals.map((lead) => fetalBand(withoutDin(lead, mother.ordinary))),
      abdominalCount,
      [...mother.ordinary, ...mother.odd].sort((a, b) => a - b),
      noise,
    );
  let scene = look();
  const show = (guess: readonly number[], range: SampleRange): FoundBeat[] => {
    if (guess.length < FEWEST_BEATS) return [];
    const fit = refit(scene, guess, range);
    return shownBeats(fit, residuals.slice(0, abdominalCount), mother);
  };
  const guessIn = (range: SampleRange): number[] => {
    const isShown = (fit: Fit): boolean => shownBeats(fit, residuals.slice(0, abdominalCount), mother).length > 0;
    const fit = searchFetus(scene, range, isShown);
    return fit && fit.evidence > WORTHWHILE_EVIDENCE ? fit.beats : [];
  };

  let fetal: FoundBeat[] = [];
  if (prior.fetus) fetal = show(prior.fetus.beats, whole);
  else if (prior.search) {
    const guess = guessIn(prior.search);
    if (guess.length >= FEWEST_BEATS) {
      const fetus = learnFetus(residuals, guess);
      const rivalsMother = fetus.templates.every(
        (template, c) => Math.max(...template.map(Math.abs)) > 0.5 * mother.shape.heights[c],
      );
      if (rivalsMother) ({ mother, residuals } = findMother(leads, [], fetus, false));
      else residuals = cancelMother(leads, mother, fetus);
      scene = look(rivalsMother ? undefined : scene.noise);
      fetal = show(guess, whole);
    }
  }
  // A fetus that has turned needs a filter of its own.
  if (prior.search && (fetal.length || prior.fetus)) {
    fetal = [...fetal, ...gapsIn(fetal, prior.search).flatMap((gap) => show(guessIn(gap), gap))].sort(
      (a, b) => a.position - b.position,
    );
  }
  const fetus = fetal.length >= FEWEST_BEATS ? learnFetus(residuals, positionsIn(fetal)) : undefined;
  return { maternal: mother.beats, fetal: fillPauses(scene, fetal, whole), residuals, fetus };
}
