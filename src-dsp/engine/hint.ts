// A cheap look for a further heart, which decides whether the costly search for one is run. It proves nothing.
import { scratch32 } from '../signal/scratch.ts';
import { samplesIn } from './common/timebase.ts';
import { followsMother as keepsStepWith } from './common/timing.ts';
import type { Scene } from './fetal/scene.ts';
import { spikiestTrain } from './fetal/seeds.ts';
import { learnFetus, withoutFetus } from './maternal/cancel.ts';
import { grow } from './search.ts';

export const HINT_STRETCH = samplesIn(10);
/** The tracker's score, which most singletons stay under, and then the gate's evidence for that train. */
const LEAST_SCORE = 8;
const LEAST_EVIDENCE = 20;
/** So short a look gives little evidence near the mother's rate, or beside a twin of one shape. This score needs none. */
const PLAIN_SCORE = 50;

/** Whether the end of the window holds a rhythmic train once these beats are taken out. */
export function hintsAtAnother(scene: Scene, beats: readonly number[]): boolean {
  const range = { start: Math.max(0, scene.length - HINT_STRETCH), end: scene.length };
  const inRange = beats.filter((beat) => beat > range.start);
  const leads = withoutFetus(scene.leads, learnFetus(scene.leads, inRange));
  const rest = {
    ...scene,
    leads: leads.map((lead, c) => ({ ...scene.leads[c], ...lead })),
    known: undefined,
    energies: scratch32(scene.length),
  };
  const train = spikiestTrain(rest, range);
  if (!train || train.score < LEAST_SCORE || keepsStepWith(train.beats, inRange)) return false;
  return train.score > PLAIN_SCORE || grow(rest, train.beats, range).evidence > LEAST_EVIDENCE;
}
