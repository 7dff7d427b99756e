import type { WrittenExtension } from '../../../src-dsp/model/written-formats.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { beatSet, type MarkSet } from '../../../src-dsp/model/mark.ts';
import { heartsOf, recordCode, type Study } from '../../../src-dsp/model/study.ts';
import type { Writable } from '../../formats/common/recording.ts';
import { writeDataSet } from '../../formats/data-set.ts';
import type { Written } from '../../formats/write-recording.ts';
import { storedId } from '../annotation/sets.ts';
import { annotatorSet, isBlinded } from '../annotation/study-rules.ts';
import { withoutFreeText } from '../export/deidentify.ts';
import { type ExportOptions, formatName, prepare, recordExport } from '../export/export.ts';
import { CONTENTS, describeAnnotator, type ExportedSet, provenanceComment } from '../export/exported-sets.ts';
import { annotatorNames, reviewComment } from '../export/review-comment.ts';
import type { ExportServices } from '../export/services.ts';
import { sessionContent } from '../export/session-content.ts';
import { studyReadme } from './readme.ts';
import { type RecordSets, recordsOf, resultOf } from './records.ts';
import { workList } from './work-list.ts';

interface StudyExportOptions extends Pick<
  ExportOptions,
  'identified' | 'splitRates' | 'overwrite' | 'signal' | 'onProgress'
> {
  /** They go out with the annotators' sets as they stand, and with no reference. */
  includesUnfinished?: boolean;
}

function describeStudyFile(annotator: string): string {
  const [contents, code] = annotator.split('_');
  if (contents === 'visit') return describeAnnotator(annotator);
  return `${CONTENTS.get(contents)} of ${code ? `annotator ${code.toUpperCase()}` : 'the reference'}`;
}

/** The result as .fqrs, and each annotator's as .fqrs_a1 and so on. A heart that no one annotated stays behind. */
function setsOf({ sets }: ExportServices, study: Study, record: RecordSets): ExportedSet[] {
  const result = resultOf(study, record);
  const named = [
    { set: result, suffix: '' },
    ...study.annotators.map((name, index) => ({ set: annotatorSet(record.sets, name), suffix: `_a${index + 1}` })),
  ];
  return named.flatMap(({ set, suffix }) => {
    if (!set || (suffix && set === result)) return [];
    const address = { id: record.id, setId: storedId(set.id) };
    const written = sets.markSets(address);
    const markSets: MarkSet[] = [
      // An empty file says that no beat was found, which a missing file would not.
      ...heartsOf(study).map((heart) => written.find((marks) => marks.heart === heart) ?? beatSet(heart, [])),
      ...written.filter(({ heart }) => heart === 'fetal2'),
      ...written.filter(({ heart }) => !heart),
    ].map((marks) => ({ ...marks, annotator: marks.annotator + suffix }));
    return [{ summary: sets.describe(address), markSets }];
  });
}

/** Writes a study into a folder as PhysioNet publishes data sets, with a README of its counts and agreement. */
export async function exportStudy(
  services: ExportServices,
  study: Study,
  folder: string,
  extension: WrittenExtension,
  { includesUnfinished = false, ...given }: StudyExportOptions,
): Promise<Written> {
  const { identified = false } = given;
  const options = { ...given, sets: ['none'] };
  const list = await workList(services, study);
  const all = recordsOf(services.db, study);
  const chosen = all.filter((record) => includesUnfinished || resultOf(study, record));
  if (all.length === 0) throw new InputError('This study has no records to export.');
  if (chosen.length === 0) {
    throw new InputError('No record of this study is done yet. Finish one, or include the unfinished records.');
  }
  const blinded = chosen.find(({ sets }) => isBlinded(study, sets, services.settings.operator()));
  if (blinded) {
    throw new InputError(
      `This study is blind, and the other sets on ${recordCode(blinded.number)} are still hidden from you. Leave out the unfinished records.`,
    );
  }
  const cautions: string[] = [];
  for (const { id } of chosen) cautions.push(...(await prepare(services, id, options)));

  const nameOf = annotatorNames(services, identified, study.annotators);
  async function contentOf(record: RecordSets): Promise<Writable> {
    const content = await sessionContent(services, record.id, options);
    const sets = setsOf(services, study, record);
    const markSets = sets.flatMap((set) => set.markSets);
    return {
      ...content,
      markSets: [...(identified ? markSets : withoutFreeText(markSets)), ...(content.markSets ?? [])],
      comments: [
        ...(content.comments ?? []),
        ...sets.flatMap((set) => [provenanceComment(set, identified), reviewComment(services, record.id, set, nameOf)]),
      ],
    };
  }
  const ids = new Set(chosen.map(({ id }) => id));
  const recordNames = chosen.map(({ number }) => recordCode(number));
  const readme = studyReadme(
    study,
    list.records.filter(({ id }) => ids.has(id)),
    { recordCount: all.length, identified },
  );
  const loaders = chosen.map((record) => () => contentOf(record));
  const written = await writeDataSet(folder, loaders, extension, describeStudyFile, { ...given, recordNames, readme });
  chosen.forEach(({ id }, i) =>
    recordExport(services, id, `${formatName(extension)} study as ${recordNames[i]}`, options),
  );
  return { ...written, warnings: [...cautions, ...written.warnings] };
}
