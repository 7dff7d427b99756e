import { FETUSES, type HeartId, TWIN_NAMES } from '../../src-dsp/model/fetus.ts';

/** The options of a switch between the hearts. */
export const HEARTS = [
  { value: 'fetal', label: 'Fetal' },
  { value: 'maternal', label: 'Maternal' },
] as const;

export const TWIN_HEARTS: { value: HeartId; label: string }[] = [
  ...FETUSES.map((value) => ({ value, label: TWIN_NAMES[value] })),
  HEARTS[1],
];
