import { appendAudit, type AuditEntry, type AuditFilter, countAudit, listAudit } from '../storage/audit.ts';
import { patientIdOf } from '../storage/visits.ts';
import type { Platform } from './platform.ts';

/** The keys are stored: they never change. */
const ACTIONS = {
  'patient.added': 'Added a patient',
  'patient.changed': "Changed a patient's details",
  'patient.erased': 'Erased a patient',
  'session.recorded': 'Started a recording',
  'session.imported': 'Added a recording',
  'session.filed': 'Filed a session under a patient',
  'session.unfiled': 'Took a session from a patient',
  'session.renamed': 'Renamed a session',
  'session.rolesChanged': "Changed the channels' roles",
  'session.rateCorrected': 'Copied a session at a corrected sample rate',
  'session.analysed': 'Analysed a session again',
  'session.edited': 'Edited annotations',
  'session.exported': 'Exported a session',
  'session.reported': 'Made a report',
  'session.binned': 'Moved a session to the bin',
  'session.restored': 'Took a session out of the bin',
  'session.erased': 'Erased a session',
  'visit.kindChanged': 'Set the kind of visit',
  'visit.fetusesChanged': 'Set the number of fetuses',
  'reading.changed': 'Changed the reading',
  'reading.withdrawn': 'Undid a change to the reading',
  'reading.signed': 'Signed an interpretation',
  'reading.amended': 'Signed an addendum',
  'mark.added': 'Added a mark',
  'mark.changed': 'Changed a mark',
  'mark.removed': 'Removed a mark',
  'study.created': 'Made a study',
  'study.changed': "Changed a study's name, annotators or records",
  'study.removed': 'Deleted a study',
  'accounts.changed': 'Changed the accounts',
  'account.signedIn': 'Signed in',
  'account.refused': 'Gave a wrong password',
  'alarms.changed': 'Changed the alarm settings',
  'archive.backedUp': 'Backed up the archive',
  'archive.dailyBackupChanged': 'Changed the daily backup',
  'archive.restored': 'Restored the archive from a backup',
  'sharing.started': 'Shared the monitor',
  'sharing.revoked': "Replaced the shared monitor's link",
  'sharing.stopped': 'Stopped sharing the monitor',
};

type AuditAction = keyof typeof ACTIONS;

interface Subject {
  sessionId?: string;
  /** The session's patient by default. */
  patientId?: number;
  /** It outlives an erasure, so it must hold nothing of a patient: no name, note or file name. */
  detail?: string;
}

/** Edits have a log of their own, so a spell of them is one entry here. */
const EDITING_SPELL_MS = 30 * 60_000;

/** Records who did what. Call it inside the change's own transaction, where there is one. */
export function audit(
  { db, settings }: Pick<Platform, 'db' | 'settings'>,
  action: AuditAction,
  { sessionId, patientId, detail = '' }: Subject = {},
): void {
  const [at, operator] = [Date.now(), settings.operator()];
  if (action === 'session.edited') {
    const [last] = listAudit(db, { sessionId, limit: 1 });
    if (last?.action === action && last.operator === operator && at - last.at < EDITING_SPELL_MS) return;
  }
  appendAudit(db, {
    at,
    operator,
    action,
    sessionId: sessionId ?? null,
    patientId: patientId ?? (sessionId === undefined ? null : patientIdOf(db, sessionId)),
    detail,
  });
}

export function auditTrail(
  { db }: Platform,
  filter: AuditFilter,
): { total: number; entries: (AuditEntry & { description: string })[] } {
  const entries = listAudit(db, filter).map((entry) => ({
    ...entry,
    description: ACTIONS[entry.action as AuditAction] ?? entry.action,
  }));
  return { total: countAudit(db, filter), entries };
}

/** For what must still work on a full disk, such as writing to another one. A failure to note it is only logged. */
export function auditIfPossible(services: Platform, action: AuditAction, subject?: Subject): void {
  try {
    audit(services, action, subject);
  } catch (error) {
    services.log.error(`auditing ${action}`, error);
  }
}
