import { reviewedSeconds } from '../../../src-dsp/annotation/findings.ts';
import { type HeartId, heartsWith } from '../../../src-dsp/model/fetus.ts';
import { isSamePerson, wholePercent } from '../../../src-dsp/model/study.ts';
import { AnnotationStore } from '../../storage/annotations.ts';
import { firstSource } from '../annotation/new-sets.ts';
import type { ExportedSet } from './exported-sets.ts';
import type { ExportServices } from './services.ts';

/** Gives a person's name or, de-identified, their code. Those in `first` are A1, A2..., and the archive's others follow. */
export function annotatorNames(
  { db }: ExportServices,
  isIdentified: boolean,
  first: readonly string[] = [],
): (author: string) => string {
  if (isIdentified) return (author) => author;
  const people = [...first, ...new AnnotationStore(db).authors()].filter(
    (name, index, all) => all.findIndex((other) => isSamePerson(name, other)) === index,
  );
  return (author) => `A${people.findIndex((name) => isSamePerson(name, author)) + 1}`;
}

/** Says in the header who made a person's set, from what, and how much of it they looked at. */
export function reviewComment(
  { sets, sessions }: ExportServices,
  id: string,
  { summary, markSets }: ExportedSet,
  nameOf: (author: string) => string,
): string {
  const address = { id, setId: summary.id };
  const reviewed = (heart: HeartId): string =>
    `${heart} ${wholePercent(reviewedSeconds(sets.contents(address), heart) / sessions.get(id).durationSeconds)} %`;
  const hearts = heartsWith(markSets.some(({ heart }) => heart === 'fetal2') ? 2 : 1);
  const facts = [
    `${summary.study?.role === 'reference' ? 'adjudicator' : 'annotator'} ${nameOf(summary.author)}`,
    `reviewed share of the whole recording: ${hearts.map(reviewed).join(', ')}`,
    `started from ${firstSource(sets, address)}`,
  ];
  return `Review of ${markSets.map(({ annotator }) => annotator).join(', ')}: ${facts.join('; ')}`;
}
