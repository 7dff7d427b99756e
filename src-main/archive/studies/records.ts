import { hasAnnotator, type RecordState, type Study } from '../../../src-dsp/model/study.ts';
import { AnnotationStore, type StoredSet } from '../../storage/annotations.ts';
import type { Database } from '../../storage/database.ts';
import { listRecords, type StoredRecord } from '../../storage/studies.ts';
import { annotatorSet, bySession, finishedSets } from '../annotation/study-rules.ts';

/** A record with its sets in one study: those of the present annotators, and the reference. */
export interface RecordSets extends StoredRecord {
  sets: (StoredSet & { revision: number })[];
}

export const isReference = ({ study }: Pick<StoredSet, 'study'>): boolean => study?.role === 'reference';

/** All of a study's records, or the one of a session. */
export function recordsOf(db: Database, study: Study, sessionId?: string): RecordSets[] {
  const counted = new AnnotationStore(db)
    .ofStudy(study.id, sessionId)
    .filter((set) => isReference(set) || hasAnnotator(study, set.author));
  const sets = bySession(counted);
  return listRecords(db, study.id, sessionId).map((record) => ({ ...record, sets: sets.get(record.id) ?? [] }));
}

/** What a finished record is published with: its final reference, or a sole annotator's final set. */
export function resultOf(study: Study, { sets }: RecordSets): StoredSet | undefined {
  const result = sets.find(isReference) ?? (study.annotators.length === 1 ? sets.at(0) : undefined);
  return result?.isFinal ? result : undefined;
}

export function stateOf(study: Study, record: RecordSets): RecordState {
  if (resultOf(study, record)) return 'done';
  if (record.sets.some(isReference)) return 'adjudicating';
  if (finishedSets(study, record.sets)) return 'annotated';
  return record.sets.length > 0 ? 'annotating' : 'new';
}

/**
 * The record that a person should turn to after `fromId`, going round from the last to the first: one that they
 * have yet to finish, or else one to adjudicate.
 */
export function nextRecord(db: Database, study: Study, operator: string, fromId?: string): string | undefined {
  const records = recordsOf(db, study);
  const from = records.findIndex(({ id }) => id === fromId);
  const ahead = [...records.slice(from + 1), ...records.slice(0, Math.max(0, from))];
  const unfinished = hasAnnotator(study, operator) && ahead.find(({ sets }) => !annotatorSet(sets, operator)?.isFinal);
  return (unfinished || ahead.find((record) => ['annotated', 'adjudicating'].includes(stateOf(study, record))))?.id;
}
