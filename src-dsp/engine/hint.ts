// A cheap look for a further heart, which decides whether the costly search for one is run. It proves nothing.
import { scratch32 } from '../signal/scratch.ts';
import { samplesIn } from './common/timebase.ts';
import { followsMother as keepsStepWith } from './common/timing.ts';
import type { Scene } from './fetal/scene.ts';
import { spikiestTrain } from './fetal/seeds.ts';
import { learnFetus, withoutFetus } from './maternal/cancel.ts';
import { grow } from './search.ts';

const LOOK = samplesIn(10);
/** The tracker's score, which most singletons stay under, and then the gate's evidence for that train. */
const LEAST_SCORE = 5;
const LEAST_EVIDENCE = 20;
/** Near the mother's rate so short a look gives little evidence. A plain train that is no motor unit's will then do. */
const PLAIN_SCORE = 40;
const LEAST_HEART_ODDS = 5;

/** Whether the end of the window holds a rhythmic train once these beats are taken out. */
export function hintsAtAnother(scene: Scene, beats: readonly number[]): boolean {
  const range = { start: Math.max(0, scene.length - LOOK), end: scene.length };
  const inRange = beats.filter((beat) => beat > range.start);
  const leads = withoutFetus(scene.leads, learnFetus(scene.leads, inRange));
  const rest = {
    ...scene,
    leads: leads.map((lead, c) => ({ ...scene.leads[c], ...lead })),
    known: undefined,
    energies: scratch32(scene.length),
  };
  const train = spikiestTrain(rest, range);
  if (!train || train.score < LEAST_SCORE) return false;
  if (keepsStepWith(train.beats, scene.maternal) || keepsStepWith(train.beats, inRange)) return false;
  const { evidence, heartOdds } = grow(rest, train.beats, range);
  return evidence > LEAST_EVIDENCE || (train.score > PLAIN_SCORE && heartOdds > LEAST_HEART_ODDS);
}
