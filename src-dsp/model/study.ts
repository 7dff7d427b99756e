import type { Heart } from './detection.ts';

/** Each has a digit key in adjudication. */
export const MAX_ANNOTATORS = 9;
export const MAX_STUDY_RECORDS = 10_000;

export interface Study {
  id: string;
  name: string;
  /** An annotator sees no other person's beats on a record until every annotator's set is final. */
  isBlind: boolean;
  includesMother: boolean;
  annotators: string[];
  createdAt: number;
}

export const heartsOf = ({ includesMother }: Pick<Study, 'includesMother'>): Heart[] =>
  includesMother ? ['fetal', 'maternal'] : ['fetal'];

/** Names are typed twice, in a study and in the settings, so case does not count. */
export const isSamePerson = (a: string, b: string): boolean =>
  a === b || a.normalize().toLowerCase() === b.normalize().toLowerCase();

export const hasAnnotator = ({ annotators }: Pick<Study, 'annotators'>, name: string): boolean =>
  annotators.some((annotator) => isSamePerson(annotator, name));

/** How alike annotators' beats are, as counts that can be added up. */
export interface Agreement {
  /** Those with a partner within 50 ms in the other set. */
  pairedBeats: number;
  allBeats: number;
  /** Summed over the pairs. */
  distanceSeconds: number;
}

export function poolAgreement(parts: readonly Agreement[]): Agreement {
  const total = (key: keyof Agreement): number => parts.reduce((sum, part) => sum + part[key], 0);
  return { pairedBeats: total('pairedBeats'), allBeats: total('allBeats'), distanceSeconds: total('distanceSeconds') };
}

/** F1, which is the same whichever set is called the reference. Null where no one marked a beat. */
export const agreementPercent = ({ pairedBeats, allBeats }: Agreement): number | null =>
  allBeats ? (100 * pairedBeats) / allBeats : null;

export const meanDistanceMs = ({ pairedBeats, distanceSeconds }: Agreement): number | null =>
  pairedBeats ? (2000 * distanceSeconds) / pairedBeats : null;

/** A record's name in the work list and in the exported data set. It says nothing of the patient. */
export const recordCode = (number: number): string => `r${String(number).padStart(3, '0')}`;

/** Rounded down, so that 100 means all of it. The margin is for the rounding of sums. */
export const wholePercent = (share: number): number => Math.floor(100 * share + 1e-6);

export const RECORD_STATES = {
  new: 'Not started',
  annotating: 'Being annotated',
  annotated: 'To adjudicate',
  adjudicating: 'Being adjudicated',
  done: 'Done',
};

export type RecordState = keyof typeof RECORD_STATES;
