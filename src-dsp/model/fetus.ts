import type { Heart } from './detection.ts';
import { InputError } from './input-error.ts';

/** The fetuses that can be followed, each by the name of its beats. The words are stored. */
export const FETUSES = ['fetal', 'fetal2'] as const;

export type Fetus = (typeof FETUSES)[number];

export const FETUS_COUNTS = [1, 2] as const;

export type FetusCount = (typeof FETUS_COUNTS)[number];

export function checkedFetuses(count: FetusCount = 1): FetusCount {
  if (!FETUS_COUNTS.includes(count)) throw new InputError(`The number of fetuses must be 1 or 2, not ${count}.`);
  return count;
}

/** Every heart that may have beats of its own. */
export const HEART_IDS = [...FETUSES, 'maternal'] as const;

export type HeartId = (typeof HEART_IDS)[number];

/** A list for each heart. The second twin's may be absent. */
export type ByHeart<List> = Record<Heart, List> & { fetal2?: List };

export const kindOfHeart = (heart: HeartId): Heart => (heart === 'maternal' ? heart : 'fetal');

export const otherTwin = (fetus: Fetus): Fetus => (fetus === 'fetal' ? 'fetal2' : 'fetal');

/** The hearts of a pregnancy, the fetuses first. */
export const heartsWith = (fetuses: FetusCount): HeartId[] => [...FETUSES.slice(0, fetuses), 'maternal'];

export const byHeart = <Value>(make: (heart: HeartId) => Value): Record<HeartId, Value> => ({
  fetal: make('fetal'),
  fetal2: make('fetal2'),
  maternal: make('maternal'),
});

/** The name of each heart's trace and numeral. */
export const RATE_OF = { fetal: 'fhr', fetal2: 'fhr2', maternal: 'mhr' } as const;

/** What twins are called on the screen and on paper, as on a CTG monitor's sockets. */
export const TWIN_NAMES: Record<Fetus, string> = { fetal: 'FHR1', fetal2: 'FHR2' };

/** As in "a maternal beat". */
export const HEART_WORDS: Record<HeartId, string> = { fetal: 'fetal', fetal2: 'second-twin', maternal: 'maternal' };

/** Said wherever twins are separated from the ECG. */
export const TWINS_CAVEAT = 'Separating twins from the ECG has been tested on mixtures only, never on real twins.';
