import { draftReference, planSettlement, stretchOf } from '../../../src-dsp/annotation/adjudication.ts';
import { endOf, within } from '../../../src-dsp/annotation/contents.ts';
import type { Entry } from '../../../src-dsp/model/annotation.ts';
import type { HeartId } from '../../../src-dsp/model/fetus.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import type { Stretch } from '../../../src-dsp/model/stretch.ts';
import { heartsOf } from '../../../src-dsp/model/study.ts';
import { AnnotationStore } from '../../storage/annotations.ts';
import { write } from '../../storage/database.ts';
import { getStudy } from '../../storage/studies.ts';
import { type AnnotationServices, type SetAddress, storedId } from '../annotation/sets.ts';
import { annotatorSet, finishedSets } from '../annotation/study-rules.ts';
import { isReference, recordsOf } from './records.ts';

/** A dispute this near the cursor is the one in hand. */
const REACH_SECONDS = 1;

export interface Dispute extends Stretch {
  heart: HeartId;
  /** What each annotator has there. `annotator` is their place in the study, from 0. */
  versions: { annotator: number; name: string; beats: Entry[] }[];
}

type Place = SetAddress & { heart: HeartId; seconds: number };

/** Drafts a record's reference from its annotators' final sets, unless it has one. Returns the set's id. */
export function startReference({ db, sets }: AnnotationServices, studyId: string, id: string): string {
  const study = getStudy(db, studyId);
  const [record] = recordsOf(db, study, id);
  if (!record) throw new InputError('This session is not in that study.');
  const existing = record.sets.find(isReference);
  if (existing) return sets.describe({ id, setId: storedId(existing.id) }).id;
  const finished = finishedSets(study, record.sets);
  if (!finished) {
    const awaited = study.annotators.filter((name) => !annotatorSet(record.sets, name)?.isFinal);
    throw new InputError(
      `Adjudication starts when every annotator’s set is final. Not yet final: ${awaited.join(', ')}.`,
    );
  }
  const draft = draftReference(
    finished.map((set) => sets.contents({ id, setId: storedId(set.id) })),
    heartsOf(study),
  );
  const origin = "the annotators' sets";
  const part = { id: studyId, role: 'reference' } as const;
  return write(db, () => {
    for (const set of finished) new AnnotationStore(db).seal(set.id);
    return sets.create(id, { kind: 'own', name: 'Study reference', origin, startedFrom: origin, study: part }, draft);
  });
}

/** The final sets that a reference is made from. */
function sourcesOf(
  { db, sets }: AnnotationServices,
  address: SetAddress,
): (SetAddress & { annotator: number; name: string })[] {
  const { study: part } = sets.describe(address);
  if (part?.role !== 'reference') throw new InputError('Only a study’s reference has disagreements to settle.');
  const final = sets.list(address.id).filter(({ study, isFinal }) => study?.id === part.id && isFinal);
  return getStudy(db, part.id).annotators.flatMap((name, annotator) => {
    const set = annotatorSet(final, name);
    return set ? [{ id: address.id, setId: set.id, annotator, name }] : [];
  });
}

function disputeAt(disputes: readonly Entry[], { heart, seconds }: Place): Entry | undefined {
  const distance = (dispute: Entry): number => Math.max(dispute.seconds - seconds, seconds - endOf(dispute), 0);
  return disputes
    .filter((dispute) => dispute.text === heart && distance(dispute) <= REACH_SECONDS)
    .sort((a, b) => distance(a) - distance(b))
    .at(0);
}

/** Goes round from the last to the first, and turns to the other heart once this one has none. */
function disputeBeyond(disputes: readonly Entry[], { heart, seconds }: Place, direction: 1 | -1): Entry | undefined {
  const ordered = direction > 0 ? disputes : disputes.toReversed();
  const ofHeart = ordered.filter(({ text }) => text === heart);
  return ofHeart.find((dispute) => direction * (dispute.seconds - seconds) > 0) ?? ofHeart.at(0) ?? ordered.at(0);
}

/** The open dispute at a place or, with a direction, the next one that way. */
export function findDispute(services: AnnotationServices, place: Place, direction?: 1 | -1): Dispute | undefined {
  const { sets } = services;
  const sources = sourcesOf(services, place);
  const { disputes } = sets.contents(place);
  const dispute = direction ? disputeBeyond(disputes, place, direction) : disputeAt(disputes, place);
  if (!dispute) return undefined;
  const [heart, stretch] = [dispute.text as HeartId, stretchOf(dispute)];
  const versions = sources.map(({ annotator, name, ...address }) => ({
    annotator,
    name,
    beats: within(sets.contents(address)[heart], stretch),
  }));
  return { heart, ...stretch, versions };
}

/** Settles the dispute at a place with an annotator's beats or, without one, as the reference stands. */
export function settle(
  services: AnnotationServices,
  place: Place,
  annotator?: number,
): { summary: string; seconds: number } {
  const { sets } = services;
  const source = sourcesOf(services, place).find((one) => one.annotator === annotator);
  if (annotator !== undefined && !source) throw new InputError(`Annotator ${annotator + 1} has no final set here.`);
  const chosen = source && { name: source.name, contents: sets.contents(source) };
  return sets.change(place, (set, author) => {
    const dispute = disputeAt(set.contents.disputes, place);
    if (!dispute) throw new InputError('There is no open disagreement here.');
    const { patch, ...step } = planSettlement(set.contents, dispute, chosen);
    set.edit(author, step, patch);
    return step;
  });
}
