import { archiveIndex } from '../../storage/archive.ts';
import { write } from '../../storage/database.ts';
import type { SessionSummary } from '../../storage/sessions.ts';
import { audit } from '../../platform/audit.ts';
import type { Platform } from '../../platform/platform.ts';
import { sessionMatcher } from './search.ts';
import { describeVisit, type Visit } from './visit.ts';

interface ArchiveQuery {
  text: string;
  inBin: boolean;
  patientId?: number;
  limit: number;
  offset: number;
}

type ArchiveEntry = SessionSummary & Pick<Visit, 'patient' | 'gestationDays'>;

export function searchArchive(
  services: Platform,
  { text, inBin, patientId, limit, offset }: ArchiveQuery,
): { total: number; sessions: ArchiveEntry[] } {
  const found = archiveIndex(services.db, inBin, patientId).filter(sessionMatcher(text));
  return {
    total: found.length,
    sessions: found.slice(offset, offset + limit).map(({ id }) => {
      const { patient, gestationDays } = describeVisit(services, id);
      return { ...services.sessions.get(id), patient, gestationDays };
    }),
  };
}

export function renameSession(services: Platform, sessionId: string, name: string): void {
  write(services.db, () => {
    services.sessions.rename(sessionId, name);
    audit(services, 'session.renamed', { sessionId });
  });
  services.events.emit('sessions.changed', { id: sessionId });
}
