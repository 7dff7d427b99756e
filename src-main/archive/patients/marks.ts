import { InputError } from '../../../src-dsp/model/input-error.ts';
import { VISIT_MARK_NAMES, type VisitMark, type VisitMarkKind } from '../../../src-dsp/model/visit-mark.ts';
import { write } from '../../storage/database.ts';
import { deleteMark, insertMark, listMarks, setMarkText } from '../../storage/visits.ts';
import { audit } from '../../platform/audit.ts';
import type { RunningServices } from '../sessions/running.ts';

declare module '../../platform/events.ts' {
  interface WorkstationEvents {
    'marks.changed': { id: string };
  }
}

function changeMarks(
  services: RunningServices,
  sessionId: string,
  action: 'mark.added' | 'mark.changed' | 'mark.removed',
  change: () => VisitMark,
): VisitMark {
  const mark = write(services.db, () => {
    const changed = change();
    const detail = `${VISIT_MARK_NAMES[changed.kind]} at ${Math.floor(changed.seconds)} s`;
    audit(services, action, { sessionId, detail });
    return changed;
  });
  services.events.emit('marks.changed', { id: sessionId });
  return mark;
}

function getMark({ db }: RunningServices, sessionId: string, markId: number): VisitMark {
  const mark = listMarks(db, sessionId).find(({ id }) => id === markId);
  if (!mark) throw new InputError('This mark has been removed.');
  return mark;
}

/** Without a time it goes at the present, which in a recording runs on even while the device is lost. */
export function addMark(
  services: RunningServices,
  sessionId: string,
  { kind, text, seconds }: { kind: VisitMarkKind; text: string; seconds?: number },
): VisitMark {
  const { db, sessions, settings } = services;
  const endSeconds = services.running.find({ sessionId })?.nowSeconds ?? sessions.get(sessionId).durationSeconds;
  const mark = { kind, text, seconds: Math.min(seconds ?? Infinity, endSeconds), operator: settings.operator() };
  return changeMarks(services, sessionId, 'mark.added', () => insertMark(db, sessionId, mark));
}

export function rewordMark(services: RunningServices, sessionId: string, markId: number, text: string): VisitMark {
  return changeMarks(services, sessionId, 'mark.changed', () => {
    const mark = getMark(services, sessionId, markId);
    setMarkText(services.db, markId, text);
    return { ...mark, text };
  });
}

export function removeMark(services: RunningServices, sessionId: string, markId: number): VisitMark {
  return changeMarks(services, sessionId, 'mark.removed', () => {
    const mark = getMark(services, sessionId, markId);
    deleteMark(services.db, markId);
    return mark;
  });
}
