import { type FoundBeat, positionsIn } from './common/found-beat.ts';
import type { Lead } from './common/lead.ts';
import { shapeOf } from './common/shape.ts';
import type { SampleRange } from './common/timebase.ts';
import type { Memory } from './fetal/memory.ts';
import type { NoiseModel } from './fetal/noise-model.ts';
import { fetalBand, makeScene, type Scene } from './fetal/scene.ts';
import { admit } from './gate/admit.ts';
import { type Fit, refit } from './gate/fit.ts';
import { looksFetal } from './gate/identity.ts';
import { withoutDin } from './intake/condition.ts';
import type { Mother } from './maternal/mother.ts';
import { unplugged } from './maternal/on-body.ts';
import { FEWEST_BEATS, type Search, searchFetus } from './search.ts';

/** A guess with less evidence is not worth a second look. */
export const WORTHWHILE_EVIDENCE = 5;

/** A fit, and those of its beats that may be shown, each moved to its complex's main peak. */
export interface Sighting {
  fit: Fit;
  beats: FoundBeat[];
}

export interface Residuals {
  /** The leads without the mother, the abdominal ones first. */
  leads: readonly Lead[];
  abdominalCount: number;
  mother: Mother;
}

/** One window with the mother taken out, in which a fetus is sought. */
export class FetalView {
  readonly scene: Scene;
  /** The leads in the fetal band. */
  readonly bands: Lead[];
  private readonly abdominal: Lead[];
  private readonly mother: Mother;

  constructor({ leads, abdominalCount, mother }: Residuals, memory?: Memory, noise?: NoiseModel) {
    const onBody = leads.map((lead, c) => (mother.isOnLead[c] ? lead : unplugged(lead)));
    const maternal = [...mother.ordinary, ...mother.odd].sort((a, b) => a - b);
    this.mother = mother;
    this.abdominal = onBody.slice(0, abdominalCount);
    this.bands = onBody.map((lead) => fetalBand(withoutDin(lead, mother.ordinary)));
    this.scene = makeScene(this.bands, abdominalCount, maternal, { noise, memory });
  }

  /** The best guess at the beats in a stretch; none if nothing there is worth a look. */
  search(range: Search): number[] {
    const fit = searchFetus(this.scene, range, (tried) => this.shownBeats(tried).length > 0);
    return fit && fit.evidence > WORTHWHILE_EVIDENCE ? fit.beats : [];
  }

  follow(guess: readonly number[], range: SampleRange): Sighting | undefined {
    if (guess.length < FEWEST_BEATS) return undefined;
    const fit = refit(this.scene, guess, range);
    const beats = this.shownBeats(fit);
    return { fit, beats };
  }

  private shownBeats(fit: Fit): FoundBeat[] {
    const beats = fit.isCredible ? admit(fit) : [];
    if (beats.length < FEWEST_BEATS) return [];
    const shape = shapeOf(this.abdominal, positionsIn(beats));
    if (!looksFetal(this.abdominal, { beats: positionsIn(beats), shape }, this.mother, fit)) return [];
    return beats.map((beat) => ({ ...beat, position: beat.position + shape.peakOffset }));
  }
}
