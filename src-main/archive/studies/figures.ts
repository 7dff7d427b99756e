// What the work list says of a record. It is kept in the archive until one of the record's sets changes.
import { commonBeats } from '../../../src-dsp/annotation/adjudication.ts';
import { agreementOf } from '../../../src-dsp/annotation/agreement.ts';
import { type Progress, progressOf } from '../../../src-dsp/annotation/findings.ts';
import type { Contents } from '../../../src-dsp/model/annotation.ts';
import type { Heart } from '../../../src-dsp/model/detection.ts';
import { type Agreement, heartsOf, type Study } from '../../../src-dsp/model/study.ts';
import { type AnnotationServices, machineId } from '../annotation/sets.ts';
import { isReference, type RecordSets } from './records.ts';

/** Each list has an entry for each of the study's hearts. */
export interface Figures {
  /** By set. */
  progress: Record<number, Progress[]>;
  /** Of the machine's result, while someone has yet to start. */
  machineDoubts?: number;
  /** Of the annotators' final sets, where there are two or more. */
  agreement?: Agreement[];
  disputes?: { found: number; open: number };
}

export const openDoubts = (progress: readonly Progress[]): number =>
  progress.reduce((sum, heart) => sum + heart.openDoubts, 0);

/** Raise it when the same sets would give other figures. */
const FIGURES_VERSION = 1;

export const basisOf = ({ annotators }: Study, { analysisId, durationSeconds, sets }: RecordSets): string =>
  [
    FIGURES_VERSION,
    annotators.length,
    analysisId,
    durationSeconds,
    ...sets.map((set) => `${set.id}.${set.revision}`),
  ].join();

export function computeFigures({ sets }: AnnotationServices, study: Study, record: RecordSets): Figures {
  const hearts = heartsOf(study);
  const measure = (contents: Contents): Progress[] =>
    hearts.map((heart) => progressOf(contents, heart, record.durationSeconds));
  const loaded = record.sets.map((set) => ({ ...set, contents: sets.contentsToCount(set) }));
  const figures: Figures = { progress: Object.fromEntries(loaded.map(({ id, contents }) => [id, measure(contents)])) };

  const annotated = loaded.filter((set) => !isReference(set));
  if (record.analysisId !== null && annotated.length < study.annotators.length) {
    const machine = sets.contents({ id: record.id, setId: machineId({ id: record.analysisId }) });
    figures.machineDoubts = openDoubts(measure(machine));
  }
  const final = annotated.filter(({ isFinal }) => isFinal);
  if (final.length < 2) return figures;
  const beatsOf = (heart: Heart): Contents[Heart][] => final.map(({ contents }) => contents[heart]);
  const found = hearts.reduce((sum, heart) => sum + commonBeats(beatsOf(heart), heart).disputes.length, 0);
  return {
    ...figures,
    agreement: hearts.map((heart) => agreementOf(beatsOf(heart))),
    disputes: { found, open: loaded.find(isReference)?.contents.disputes.length ?? found },
  };
}
