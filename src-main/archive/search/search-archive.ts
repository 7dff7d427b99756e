import type { Verdict } from '../../../src-dsp/model/verdict.ts';
import { archiveIndex } from '../../storage/archive.ts';
import type { SessionSummary } from '../../storage/sessions.ts';
import { sessionMatcher } from '../patients/search.ts';
import { describeVisit, type Visit } from '../patients/visit.ts';
import type { ReadingServices } from '../reading/session-reading.ts';
import { isUnread, refreshVerdicts, type Standing, standingOf } from './standing.ts';

export const ALARM_FILTERS = ['clinical', 'any', 'none'] as const;

export interface ArchiveFilter {
  verdict?: Verdict;
  alarms?: (typeof ALARM_FILTERS)[number];
  isSigned?: boolean;
}

interface ArchiveQuery extends ArchiveFilter {
  text: string;
  inBin: boolean;
  patientId?: number;
  limit: number;
  offset: number;
}

interface ArchivePage {
  total: number;
  sessions: (SessionSummary & Pick<Visit, 'patient' | 'gestationDays'> & Standing)[];
  /** Sessions whose verdict is not known yet. While there are any, ask again. */
  unread: number;
}

function passes(standing: Standing, { verdict, alarms, isSigned }: ArchiveFilter): boolean {
  const { clinical, technical } = standing.alarms;
  const hasAlarms = { clinical: clinical > 0, any: clinical + technical > 0, none: clinical + technical === 0 };
  return (
    (verdict === undefined || standing.verdict?.verdict === verdict) &&
    (alarms === undefined || hasAlarms[alarms]) &&
    (isSigned === undefined || (standing.signed === 'yes') === isSigned)
  );
}

export async function searchArchive(services: ReadingServices, query: ArchiveQuery): Promise<ArchivePage> {
  const { text, inBin, patientId, limit, offset, verdict, alarms, isSigned } = query;
  const pageOf = <Row>(rows: Row[]): Row[] => rows.slice(offset, offset + limit);
  const named = (): ReturnType<typeof archiveIndex> =>
    archiveIndex(services.db, inBin, patientId).filter(sessionMatcher(text));
  const isFiltered = [verdict, alarms, isSigned].some((wish) => wish !== undefined);
  const filtered = (): ReturnType<typeof named> =>
    named().filter(
      ({ id, durationSeconds }) => !isFiltered || passes(standingOf(services, id, durationSeconds), query),
    );

  let found = filtered();
  const toRead = (verdict === undefined ? pageOf(found) : named())
    .map(({ id }) => id)
    .filter((id) => isUnread(services, id));
  let unread = 0;
  if (toRead.length) {
    unread = await refreshVerdicts(services, toRead);
    // Sessions may also have come or gone meanwhile.
    found = filtered();
  }
  const sessions = pageOf(found).map(({ id, durationSeconds }) => {
    const { patient, gestationDays } = describeVisit(services, id);
    return { ...services.sessions.get(id), patient, gestationDays, ...standingOf(services, id, durationSeconds) };
  });
  return { total: found.length, sessions, unread };
}
