// What a study asks of the sets on its records.
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { hasAnnotator, isSamePerson, type Study } from '../../../src-dsp/model/study.ts';
import { AnnotationStore, type StoredSet } from '../../storage/annotations.ts';
import type { Database } from '../../storage/database.ts';
import { getStudy, studiesOfSession } from '../../storage/studies.ts';

type SetFacts = Pick<StoredSet, 'author' | 'isFinal' | 'study'> & { kind: StoredSet['kind'] | 'machine' };

/** A person's set among those of one study and record. */
export const annotatorSet = <Set extends SetFacts>(sets: readonly Set[], name: string): Set | undefined =>
  sets.find(({ study, author }) => study?.role === 'annotator' && isSamePerson(author, name));

export function bySession<Set extends StoredSet>(sets: readonly Set[]): Map<string, Set[]> {
  const groups = new Map<string, Set[]>();
  for (const set of sets) groups.set(set.sessionId, [...(groups.get(set.sessionId) ?? []), set]);
  return groups;
}

/** Whether a study still keeps other people's beats on a record from this person. `sets` are the study's there. */
export const isBlinded = (study: Study, sets: readonly SetFacts[], operator: string): boolean =>
  study.isBlind && hasAnnotator(study, operator) && !annotatorSet(sets, operator)?.study?.isSealed;

/** Tells which of a session's sets the operator may see. Annotation files hold other people's beats too. */
export function visibility(db: Database, operator: string, sessionId: string): (set: SetFacts) => boolean {
  const blind = studiesOfSession(db, sessionId).filter((study) => study.isBlind && hasAnnotator(study, operator));
  const store = new AnnotationStore(db);
  const isAllHidden = blind.some((study) => isBlinded(study, store.ofStudy(study.id, sessionId), operator));
  return ({ kind, author, study, isFinal }) => {
    if (kind === 'machine' || kind === 'lab' || isSamePerson(author, operator)) return true;
    // An annotator who joined later may still be at work.
    const isUnfinished = study?.role === 'annotator' && !isFinal && blind.some(({ id }) => id === study.id);
    return !isAllHidden && !isUnfinished;
  };
}

/** The study, if any, that still lacks this person's set on a session. */
export function studyToJoin(
  db: Database,
  operator: string,
  sessionId: string,
  preferredId?: string,
): Study | undefined {
  const store = new AnnotationStore(db);
  return studiesOfSession(db, sessionId).find(
    (study) =>
      (preferredId === undefined || study.id === preferredId) &&
      hasAnnotator(study, operator) &&
      !annotatorSet(store.ofStudy(study.id, sessionId), operator),
  );
}

export function checkMayChange({ name, author, study }: StoredSet, operator: string): void {
  if (study?.role !== 'annotator' || isSamePerson(author, operator)) return;
  throw new InputError(`“${name}” is the set of ${author} in a study, and only they can change it.`);
}

export function checkMayReopen({ study }: StoredSet): void {
  if (!study?.isSealed) return;
  throw new InputError(
    'This set stays final, since the annotators’ sets have been shown to one another. Correct the study’s reference instead.',
  );
}

/** Every annotator's set on a record, or undefined until all are final. */
export function finishedSets<Set extends SetFacts>(study: Study, sets: readonly Set[]): Set[] | undefined {
  const final = study.annotators.flatMap((name) => annotatorSet(sets, name) ?? []).filter(({ isFinal }) => isFinal);
  return final.length === study.annotators.length ? final : undefined;
}

/** Ends the blindness on a record, or on each, whose sets are all final. What has been seen cannot be copied back. */
export function sealFinishedRecords(db: Database, studyId: string, sessionId?: string): void {
  const study = getStudy(db, studyId);
  if (!study.isBlind) return;
  const store = new AnnotationStore(db);
  for (const sets of bySession(store.ofStudy(studyId, sessionId)).values()) {
    for (const { id } of finishedSets(study, sets) ?? []) store.seal(id);
  }
}
