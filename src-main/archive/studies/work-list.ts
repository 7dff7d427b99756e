import { setImmediate } from 'node:timers/promises';
import {
  type Agreement,
  heartsOf,
  poolAgreement,
  RECORD_STATES,
  recordCode,
  type RecordState,
  type Study,
} from '../../../src-dsp/model/study.ts';
import { mean } from '../../../src-dsp/signal/statistics.ts';
import type { StoredSet } from '../../storage/annotations.ts';
import { write } from '../../storage/database.ts';
import { saveFigures } from '../../storage/studies.ts';
import { type AnnotationServices, storedId } from '../annotation/sets.ts';
import { annotatorSet, isBlinded } from '../annotation/study-rules.ts';
import { basisOf, computeFigures, type Figures, openDoubts } from './figures.ts';
import { isReference, type RecordSets, recordsOf, stateOf } from './records.ts';

/** Counting pauses after this long, so that it does not delay a recording. */
const SLICE_MS = 20;

/** One set's standing, over the study's hearts. */
export interface Work {
  setId: string;
  isFinal: boolean;
  /** 0 to 1. */
  reviewedShare: number;
  /** These two are left out where the operator may not see the set. */
  openDoubts?: number;
  beatCounts?: number[];
}

export interface WorkListRow extends Pick<Figures, 'machineDoubts' | 'agreement' | 'disputes'> {
  /** The session's. */
  id: string;
  code: string;
  /** The session's, which may be a patient's. */
  name: string;
  durationSeconds: number;
  state: RecordState;
  /** For each annotator, in the study's order; null where they have not started. */
  work: (Work | null)[];
  reference?: Work;
}

export interface WorkList {
  study: Study;
  /** The page asked for. */
  records: WorkListRow[];
  /** These are of all the records. */
  stateCounts: Record<RecordState, number>;
  comparedCount: number;
  /** For each of the study's hearts, pooled over the records that have one. */
  agreement: Agreement[];
}

/** Without any, all the records. */
export interface WorkListPage {
  /** That session's record alone. */
  id?: string;
  state?: RecordState;
  offset?: number;
  limit?: number;
}

function rowOf(study: Study, record: RecordSets, figures: Figures, operator: string): WorkListRow {
  const { id, number, name, durationSeconds, sets } = record;
  const isHidden = isBlinded(study, sets, operator);
  const own = annotatorSet(sets, operator);
  const workOf = (set: StoredSet): Work => {
    const progress = figures.progress[set.id];
    const reviewedShare = mean(progress.map((heart) => heart.reviewedShare));
    const work = { setId: storedId(set.id), isFinal: set.isFinal, reviewedShare };
    if (isHidden && set !== own) return work;
    return { ...work, openDoubts: openDoubts(progress), beatCounts: progress.map(({ beatCount }) => beatCount) };
  };
  const reference = sets.find(isReference);
  return {
    id,
    code: recordCode(number),
    name,
    durationSeconds,
    state: stateOf(study, record),
    work: study.annotators.map((annotator) => annotatorSet(sets, annotator)).map((set) => (set ? workOf(set) : null)),
    reference: reference && workOf(reference),
    machineDoubts: figures.machineDoubts,
    ...(!isHidden && { agreement: figures.agreement, disputes: figures.disputes }),
  };
}

/** Counts the records whose figures are out of date, for one slice of time, and keeps them. False if any is left. */
function refresh(
  services: AnnotationServices,
  study: Study,
  records: RecordSets[],
  known: Map<string, string>,
): boolean {
  const { db, log } = services;
  const endMs = performance.now() + SLICE_MS;
  const counted: [id: string, figures: string, basis: string][] = [];
  let isDone = true;
  for (const record of records) {
    const basis = basisOf(study, record);
    if (record.figuresBasis === basis) continue;
    const key = `${record.id} ${basis}`;
    if (!known.has(key)) {
      if (counted.length > 0 && performance.now() > endMs) isDone = false;
      if (!isDone) break;
      const figures = JSON.stringify(computeFigures(services, study, record));
      known.set(key, figures);
      counted.push([record.id, figures, basis]);
    }
    record.figures = known.get(key) ?? null;
  }
  // On a full disk the list must still open.
  if (counted.length > 0) {
    log.attempt('keeping figures', () => write(db, () => counted.forEach((one) => saveFigures(db, study.id, ...one))));
  }
  return isDone;
}

/** As the operator may see it. */
export async function workList(
  services: AnnotationServices,
  study: Study,
  { id: sessionId, state, offset = 0, limit = Infinity }: WorkListPage = {},
): Promise<WorkList> {
  const { db, settings } = services;
  const operator = settings.operator();
  const known = new Map<string, string>();
  let found = recordsOf(db, study, sessionId);
  while (!refresh(services, study, found, known)) {
    await setImmediate();
    // A set or a session may have gone meanwhile.
    found = recordsOf(db, study, sessionId);
  }
  const records = found.map((record) => rowOf(study, record, JSON.parse(record.figures ?? ''), operator));
  const agreement = heartsOf(study).map((_, heart) =>
    poolAgreement(records.flatMap((row) => row.agreement?.[heart] ?? [])),
  );
  const inState = (wanted: string): WorkListRow[] => records.filter((row) => row.state === wanted);
  const counts = Object.keys(RECORD_STATES).map((one) => [one, inState(one).length]);
  return {
    study,
    records: (state ? inState(state) : records).slice(offset, offset + limit),
    stateCounts: Object.fromEntries(counts),
    comparedCount: records.filter((row) => row.agreement).length,
    agreement,
  };
}
