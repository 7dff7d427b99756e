import type { FetusCount } from '../../../src-dsp/model/fetus.ts';
import { gestationDays, type VisitKind } from '../../../src-dsp/model/pregnancy.ts';
import type { Scheme } from '../../../src-dsp/model/scheme.ts';
import type { VisitMark } from '../../../src-dsp/model/visit-mark.ts';
import { audit } from '../../platform/audit.ts';
import { write } from '../../storage/database.ts';
import type { Platform } from '../../platform/platform.ts';
import { getPatient, type Patient } from '../../storage/patients.ts';
import { fetusesOf, kindOf, listMarks, patientIdOf, schemeOf, setFetuses, setKind } from '../../storage/visits.ts';
import type { AnalysisServices } from '../sessions/analyst.ts';
import type { RunningServices } from '../sessions/running.ts';

export interface Visit {
  patient?: Patient;
  /** Labour, unless someone has said otherwise. */
  kind: VisitKind;
  fetuses: FetusCount;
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
    fetuses: fetusesOf(db, sessionId),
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

/** Stores how many fetuses a visit has, and gives whether that changed it. */
export function storeFetuses(services: Platform, sessionId: string, fetuses: FetusCount): boolean {
  const { db, sessions, events } = services;
  sessions.get(sessionId);
  if (fetusesOf(db, sessionId) === fetuses) return false;
  write(db, () => {
    setFetuses(db, sessionId, fetuses);
    audit(services, 'visit.fetusesChanged', { sessionId, detail: String(fetuses) });
  });
  events.emit('sessions.changed', { id: sessionId });
  return true;
}

/** A running recording follows the change from now on, and a finished one is analysed again. */
export function changeFetuses(services: AnalysisServices & RunningServices, id: string, fetuses: FetusCount): void {
  const recording = services.running.find({ sessionId: id });
  if (recording) return recording.setFetuses(fetuses);
  if (storeFetuses(services, id, fetuses) && services.sessions.get(id).state === 'complete') services.analyst.start(id);
}
