import { isNamedAfter, sessionName } from '../../../src-dsp/wording/session-name.ts';
import { audit } from '../../platform/audit.ts';
import type { Platform } from '../../platform/platform.ts';
import { write } from '../../storage/database.ts';
import type { Patient } from '../../storage/patients.ts';

export function renameSession(services: Platform, sessionId: string, name: string): void {
  write(services.db, () => {
    services.sessions.rename(sessionId, name);
    audit(services, 'session.renamed', { sessionId });
  });
  services.events.emit('sessions.changed', { id: sessionId });
}

/** A name that Pinard gave follows the session's patient. One that a person typed, or a file's, stays. */
export function nameAfterPatient({ sessions }: Platform, sessionId: string, before?: Patient, now?: Patient): void {
  const { name, comments, startedAt, createdAt } = sessions.get(sessionId);
  const isDeviceName = comments.includes(`Device: ${name}`);
  if (isDeviceName || isNamedAfter(name, before) || isNamedAfter(name)) {
    sessions.rename(sessionId, sessionName(now, startedAt ?? createdAt));
  }
}
