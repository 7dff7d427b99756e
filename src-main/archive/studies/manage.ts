import { isEcgLead } from '../../../src-dsp/model/annotation.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { MAX_STUDY_RECORDS, type Study } from '../../../src-dsp/model/study.ts';
import { audit } from '../../platform/audit.ts';
import type { Platform } from '../../platform/platform.ts';
import { write } from '../../storage/database.ts';
import * as store from '../../storage/studies.ts';
import { sealFinishedRecords } from '../annotation/study-rules.ts';

declare module '../../platform/events.ts' {
  interface WorkstationEvents {
    /** A study was made or deleted, or its name, annotators or records changed. */
    'studies.changed': { studyId: string };
  }
}

function checkName({ db }: Platform, name: string, ownId?: string): void {
  const taken = store
    .listStudies(db)
    .some((other) => other.id !== ownId && other.name.toLowerCase() === name.toLowerCase());
  if (taken) throw new InputError(`There is already a study named ${name}.`);
}

/** Adds those that can be annotated, and says why not of the others. */
function addSuitable(
  { db, sessions }: Platform,
  studyId: string,
  ids: readonly string[],
): { added: number; warnings: string[] } {
  const warnings: string[] = [];
  const suitable = ids.filter((id) => {
    const { name, state, binnedAt, channels } = sessions.get(id);
    const fault =
      (state !== 'complete' && 'is still being recorded') ||
      (binnedAt !== null && 'is in the bin') ||
      (!channels.some(isEcgLead) && 'has no ECG lead');
    if (fault) warnings.push(`${name} ${fault}, and was left out.`);
    return !fault;
  });
  const added = store.addRecords(db, studyId, suitable);
  if (store.listRecords(db, studyId).length > MAX_STUDY_RECORDS) {
    throw new InputError(`A study holds at most ${MAX_STUDY_RECORDS} records.`);
  }
  return { added, warnings };
}

/** Makes a change, its audit entry and its event. The entry outlives the study, so it holds no typed text. */
function change<Result extends { studyId: string }>(
  services: Platform,
  action: 'study.created' | 'study.changed' | 'study.removed',
  work: () => Result,
  sessionId?: string,
): Result {
  const result = write(services.db, () => {
    const done = work();
    audit(services, action, { sessionId, detail: `study ${done.studyId.slice(0, 8)}` });
    return done;
  });
  services.events.emit('studies.changed', { studyId: result.studyId });
  return result;
}

type Added = { studyId: string; added: number; warnings: string[] };

export function createStudy(services: Platform, study: Omit<Study, 'id' | 'createdAt'>, ids: readonly string[]): Added {
  return change(services, 'study.created', () => {
    checkName(services, study.name);
    const studyId = store.insertStudy(services.db, study);
    return { studyId, ...addSuitable(services, studyId, ids) };
  });
}

export function addToStudy(services: Platform, studyId: string, ids: readonly string[]): Added {
  store.getStudy(services.db, studyId);
  return change(services, 'study.changed', () => ({ studyId, ...addSuitable(services, studyId, ids) }));
}

/** Whether it is blind, and whose beats it marks, never change: its README states both. */
export function changeStudy(
  services: Platform,
  studyId: string,
  { name, annotators }: Pick<Study, 'name' | 'annotators'>,
): void {
  const { db } = services;
  change(services, 'study.changed', () => {
    checkName(services, name, studyId);
    store.updateStudy(db, { id: studyId, name, annotators });
    // The one who was awaited may have left.
    sealFinishedRecords(db, studyId);
    return { studyId };
  });
}

export function removeFromStudy(services: Platform, studyId: string, id: string): void {
  store.getStudy(services.db, studyId);
  change(services, 'study.changed', () => (store.removeRecord(services.db, studyId, id), { studyId }), id);
}

export function removeStudy(services: Platform, studyId: string): void {
  store.getStudy(services.db, studyId);
  change(services, 'study.removed', () => (store.deleteStudy(services.db, studyId), { studyId }));
}
