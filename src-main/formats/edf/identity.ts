import type { Writable } from '../common/recording.ts';
import { clockFields, MONTH_NAMES, twoDigits } from '../common/start-time.ts';
import { EQUIPMENT, type MainFields, toAscii } from './header.ts';

/** The years that the header's two digits can state. */
const FIRST_YEAR = 1985;
const LAST_YEAR = 2084;
const UNKNOWN = 'X';

const subfield = (text = ''): string => toAscii(text).replaceAll(' ', '_') || UNKNOWN;

/** Who and when, as EDF+ spells them. Comments follow the recording's subfields for as far as the field has room. */
export function identityFields(content: Writable): Pick<MainFields, 'patient' | 'recording' | 'date' | 'time'> {
  const { patient, start, comments = [] } = content;
  const date = start?.date && start.date.year >= FIRST_YEAR && start.date.year <= LAST_YEAR ? start.date : undefined;
  const longDate = date ? `${twoDigits(date.day)}-${MONTH_NAMES[date.month - 1]}-${date.year}` : UNKNOWN;
  return {
    patient: [subfield(patient?.id).slice(0, 30), UNKNOWN, UNKNOWN, subfield(patient?.name)].join(' '),
    recording: ['Startdate', longDate, UNKNOWN, UNKNOWN, EQUIPMENT, ...comments.map(subfield)].join(' '),
    date: (date ? [date.day, date.month, date.year % 100] : [1, 1, FIRST_YEAR % 100]).map(twoDigits).join('.'),
    time: clockFields(start?.secondsOfDay ?? 0).join('.'),
  };
}
