import type { Presentation } from '../../src-dsp/model/body.ts';
import { formatGestation, gestationDays } from '../../src-dsp/model/pregnancy.ts';
import type { Patient } from '../../src-main/storage/patients.ts';
import { formatDate } from '../ui/format.ts';

export const PRESENTATION_NAMES: Record<Presentation, string> = {
  cephalic: 'Head down',
  breech: 'Breech',
  transverse: 'Transverse',
};

export const patientName = ({ name, hospitalId }: Patient): string => name || hospitalId;

/** What tells her from a namesake, to stand beside `patientName`. */
export function patientParticulars({ name, hospitalId, birthDate }: Patient, days: number | undefined): string {
  return [name && hospitalId, days !== undefined && formatGestation(days), birthDate && `born ${formatDay(birthDate)}`]
    .filter(Boolean)
    .join(' · ');
}

export const gestationToday = ({ dueDate }: Pick<Patient, 'dueDate'>): number | undefined =>
  gestationDays(dueDate, Date.now());

/** At local noon: a bare date would be read as UTC, and show as the day before in the Americas. */
export const formatDay = (day: string): string => formatDate(`${day}T12:00`);
