// How a session stands: its verdict, its alarms, and whether it is signed.
import { ALARMS } from '../../../src-dsp/model/alarm.ts';
import { coversWhole } from '../../../src-dsp/model/signature.ts';
import { overallVerdict, type QualifiedVerdict, type Verdict } from '../../../src-dsp/model/verdict.ts';
import { listAlarmEntries } from '../../storage/alarm-log.ts';
import { listSignatures } from '../../storage/interpretations.ts';
import { keepVerdict, keptVerdict } from '../../storage/verdicts.ts';
import { type ReadingServices, readSession } from '../reading/session-reading.ts';

export interface Standing {
  /** The signed verdict where one covers the whole trace, else the reading's. Null while there is neither. */
  verdict: QualifiedVerdict | null;
  /** The reading's own, with a clinician's changes but before any signature. */
  readVerdict: Verdict | null;
  /** A fetal heart was in the leads that no verdict speaks for. */
  hasSecondHeart: boolean;
  signed: 'no' | 'in part' | 'yes';
  signedBy: string | null;
  alarms: { clinical: number; technical: number };
}

/** A search waits this long for verdicts that are not known yet. The next goes on where it stopped. */
const READING_BUDGET_MS = 400;

/** Whether a session has a reading, and no kept verdict that still holds. */
export function isUnread({ db }: ReadingServices, id: string): boolean {
  const { basis, verdict } = keptVerdict(db, id);
  return basis !== null && !verdict;
}

/** Reads as many of the sessions as there is time for, and gives how many are left. */
export async function refreshVerdicts(services: ReadingServices, ids: readonly string[]): Promise<number> {
  const { db, log } = services;
  const deadline = performance.now() + READING_BUDGET_MS;
  let unread = 0;
  for (const id of ids) {
    const { basis } = keptVerdict(db, id);
    if (basis === null) continue;
    if (performance.now() > deadline || services.analyst.isRunning(id)) unread++;
    else {
      try {
        const { ctg } = await readSession(services, id);
        keepVerdict(db, id, basis, overallVerdict(ctg), ctg.summary.cautions.includes('second-heart'));
      } catch (error) {
        // The list must come even from a full disk, since it is where room is made.
        log.error('reading a verdict for the archive', error);
      }
    }
  }
  return unread;
}

export function standingOf({ db }: ReadingServices, id: string, durationSeconds: number): Standing {
  const { verdict: read, hasSecondHeart } = keptVerdict(db, id);
  const last = listSignatures(db, id).at(-1);
  const isSigned = last !== undefined && coversWhole(last, durationSeconds);
  const raised = listAlarmEntries(db, id).flatMap(({ action, kind }) => (action === 'raised' && kind ? [kind] : []));
  const clinical = raised.filter((kind) => ALARMS[kind].category === 'clinical').length;
  return {
    verdict: isSigned && last.verdict !== read?.verdict ? { verdict: last.verdict, isReassuring: false } : read,
    readVerdict: read?.verdict ?? null,
    hasSecondHeart,
    signed: isSigned ? 'yes' : last ? 'in part' : 'no',
    signedBy: last?.name ?? null,
    alarms: { clinical, technical: raised.length - clinical },
  };
}
