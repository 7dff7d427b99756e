import { gestationDays } from '../../../src-dsp/model/pregnancy.ts';
import type { Scheme } from '../../../src-dsp/model/scheme.ts';
import type { VisitMark } from '../../../src-dsp/model/visit-mark.ts';
import type { Platform } from '../../platform/platform.ts';
import { getPatient, type Patient } from '../../storage/patients.ts';
import { listMarks, patientIdOf, schemeOf } from '../../storage/visits.ts';

export interface Visit {
  patient?: Patient;
  /** On the day of the recording. */
  gestationDays?: number;
  scheme?: Scheme;
  marks: VisitMark[];
}

/** What the clinic knows of a session. */
export function describeVisit({ db, sessions }: Platform, sessionId: string): Visit {
  const { startedAt } = sessions.get(sessionId);
  const patientId = patientIdOf(db, sessionId);
  const patient = patientId === null ? undefined : getPatient(db, patientId);
  return {
    patient,
    gestationDays: startedAt === null ? undefined : gestationDays(patient?.dueDate, startedAt),
    scheme: schemeOf(db, sessionId),
    marks: listMarks(db, sessionId),
  };
}
