// Moving sessions to the bin, and erasing sessions and patients.
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { archiveIndex } from '../../storage/archive.ts';
import { write } from '../../storage/database.ts';
import { deletePatient, getPatient } from '../../storage/patients.ts';
import { scrubDeletedText } from '../../storage/scrub.ts';
import { patientIdOf, sessionsOfPatient } from '../../storage/visits.ts';
import { audit } from '../../platform/audit.ts';
import type { Platform } from '../../platform/platform.ts';

export function setBinned(services: Platform, sessionId: string, isBinned: boolean): void {
  const { db, sessions, events } = services;
  write(db, () => {
    const { state, binnedAt } = sessions.get(sessionId);
    if (state === 'recording') throw new InputError('This session is still being recorded. Stop the recording first.');
    if (isBinned === (binnedAt !== null)) return;
    sessions.setBinned(sessionId, isBinned);
    audit(services, isBinned ? 'session.binned' : 'session.restored', { sessionId });
  });
  events.emit('sessions.changed', { id: sessionId });
}

/** A backup or data set under way would copy what is being erased, and keep it readable in the archive's log. */
function cancelCopying({ tasks }: Platform): Promise<void> {
  return tasks.cancel(({ kind, sessionId }) => kind === 'backup' || (kind === 'export' && !sessionId));
}

async function eraseSession(services: Platform, sessionId: string): Promise<void> {
  const patientId = patientIdOf(services.db, sessionId) ?? undefined;
  await services.tasks.cancel((task) => task.sessionId === sessionId);
  await services.sessions.erase(sessionId);
  audit(services, 'session.erased', { sessionId, patientId });
  services.events.emit('sessions.changed', { id: sessionId });
}

/** Erases one session that is in the bin, or all of them. */
export async function eraseFromBin(services: Platform, sessionId?: string): Promise<void> {
  const binned = archiveIndex(services.db, true).filter(({ id }) => sessionId === undefined || id === sessionId);
  if (sessionId !== undefined && binned.length === 0) throw new InputError('Only a session in the bin can be erased.');
  if (binned.length === 0) return;
  await cancelCopying(services);
  for (const { id } of binned) {
    // It may have been taken out again while those before it were erased.
    if (services.sessions.get(id).binnedAt !== null) await eraseSession(services, id);
  }
  scrubDeletedText(services.db);
}

/** Her sessions go first, so that an erasure which is cut short leaves her in the list, to be erased again. */
export async function erasePatient(services: Platform, patientId: number): Promise<void> {
  const { db, events } = services;
  getPatient(db, patientId);
  await cancelCopying(services);
  for (let hers = sessionsOfPatient(db, patientId); hers.length > 0; hers = sessionsOfPatient(db, patientId)) {
    if (hers.some(({ state }) => state === 'recording')) {
      throw new InputError('She is being recorded. Stop the recording first.');
    }
    await eraseSession(services, hers[0].id);
  }
  write(db, () => {
    deletePatient(db, patientId);
    audit(services, 'patient.erased', { patientId });
  });
  scrubDeletedText(db);
  events.emit('patients.changed', { id: patientId });
}
