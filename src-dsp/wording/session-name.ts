import { localMinute } from './local-time.ts';

type Named = { name: string; hospitalId: string };

const NO_PATIENT = 'Recording';
const ENDS_IN_TIME = /, \d{4}-\d\d-\d\d \d\d:\d\d$/;
/** With the time, it fits a session's name. */
const MAX_LETTERS = 90;

const labelOf = (patient?: Named): string =>
  [...(patient?.name || patient?.hospitalId || NO_PATIENT)].slice(0, MAX_LETTERS).join('');

/** As in "Ada Example, 2026-03-14 09:05". */
export const sessionName = (patient: Named | undefined, atMs: number): string =>
  `${labelOf(patient)}, ${localMinute(atMs)}`;

/** Whether `sessionName` may have made this name, which may then be a patient's. */
export const isGivenName = (name: string): boolean => ENDS_IN_TIME.test(name);

/** Whether `sessionName` made this name for her, in whatever time zone. */
export const isNamedAfter = (name: string, patient?: Named): boolean =>
  isGivenName(name) && name.replace(ENDS_IN_TIME, '') === labelOf(patient);
