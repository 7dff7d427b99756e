import { gestationDays, type VisitKind } from '../../../src-dsp/model/pregnancy.ts';
import type { Scheme } from '../../../src-dsp/model/scheme.ts';
import type { VisitMark } from '../../../src-dsp/model/visit-mark.ts';
import { audit } from '../../platform/audit.ts';
import { write } from '../../storage/database.ts';
import type { Platform } from '../../platform/platform.ts';
import { getPatient, type Patient } from '../../storage/patients.ts';
import { kindOf, listMarks, patientIdOf, schemeOf, setKind } from '../../storage/visits.ts';

export interface Visit {
  patient?: Patient;
  /** Labour, unless someone has said otherwise. */
  kind: VisitKind;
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
    kind: kindOf(db, sessionId) ?? 'labour',
    gestationDays: startedAt === null ? undefined : gestationDays(patient?.dueDate, startedAt),
    scheme: schemeOf(db, sessionId),
    marks: listMarks(db, sessionId),
  };
}

export function changeVisitKind(services: Platform, sessionId: string, kind: VisitKind): void {
  const { db, sessions, events } = services;
  write(db, () => {
    sessions.get(sessionId);
    if (kindOf(db, sessionId) === kind) return;
    setKind(db, sessionId, kind);
    audit(services, 'visit.kindChanged', { sessionId, detail: kind });
  });
  events.emit('sessions.changed', { id: sessionId });
}
