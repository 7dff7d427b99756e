// A cheap look for a further heart, which decides whether the costly search for one is run. It proves nothing.
import { scratch32 } from '../../signal/scratch.ts';
import { samplesIn } from '../common/timebase.ts';
import { followsMother } from '../common/timing.ts';
import type { Scene } from '../fetal/scene.ts';
import { spikiestTrain } from '../fetal/seeds.ts';
import { learnFetus, withoutFetus } from '../maternal/cancel.ts';

const LOOK = samplesIn(10);
/** The tracker's score for a train that is worth the search. */
const LEAST_SCORE = 25;

/** Whether the end of the window holds a rhythmic train once these beats are taken out. */
export function hintsAtAnother(scene: Scene, beats: readonly number[]): boolean {
  const range = { start: Math.max(0, scene.length - LOOK), end: scene.length };
  const inRange = beats.filter((beat) => beat > range.start);
  const rest = withoutFetus(scene.leads, learnFetus(scene.leads, inRange));
  const leads = rest.map((lead, c) => ({ ...scene.leads[c], ...lead }));
  const train = spikiestTrain({ ...scene, leads, known: undefined, energies: scratch32(scene.length) }, range);
  return train !== undefined && train.score > LEAST_SCORE && !followsMother(train.beats, scene.maternal);
}
