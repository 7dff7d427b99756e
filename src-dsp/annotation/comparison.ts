import type { Entry } from '../model/annotation.ts';
import { type BeatScore, matchBeats, scoreBeats } from '../scoring/match.ts';
import { timesOf } from './contents.ts';

export interface Comparison {
  score: BeatScore;
  /** The reference's beats that the test lacks. */
  missed: Entry[];
  /** The test's beats that the reference lacks. */
  extra: Entry[];
}

/** By the scoring rule, so that the editor and `pinard score` give the same figures. */
export function compareBeats(reference: readonly Entry[], test: readonly Entry[]): Comparison {
  const times = [timesOf(reference), timesOf(test)] as const;
  const { missed, extra } = matchBeats(...times);
  return { score: scoreBeats(...times), missed: missed.map((r) => reference[r]), extra: extra.map((t) => test[t]) };
}
