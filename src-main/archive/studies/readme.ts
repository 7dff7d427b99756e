// The README of an exported study, as plain text.
import {
  type Agreement,
  agreementPercent,
  heartsOf,
  meanDistanceMs,
  poolAgreement,
  RECORD_STATES,
  type Study,
  wholePercent,
} from '../../../src-dsp/model/study.ts';
import type { Work, WorkListRow } from './work-list.ts';

const NONE = '-';

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** Rounded down, so that 100.00 means that no beat differs. */
function formatAgreement(agreement?: Agreement): string {
  const percent = agreement && agreementPercent(agreement);
  return typeof percent === 'number' ? (Math.floor(100 * percent + 1e-9) / 100).toFixed(2) : NONE;
}

function table(rows: (string | number)[][]): string[] {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, String(row[column]).length), 0));
  return rows.map((row) =>
    row
      .map((cell, column) => String(cell).padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
}

const section = (title: string, lines: string[]): string[] => ['', title, '-'.repeat(title.length), ...lines];

const resultOf = ({ state, reference, work }: WorkListRow): Work | undefined =>
  state === 'done' ? (reference ?? work[0] ?? undefined) : undefined;

function method({ annotators, isBlind, includesMother }: Study): string[] {
  const beats = includesMother ? 'fetal and maternal beats' : 'fetal beats';
  const made = [
    `The ${beats} were annotated in Pinard. Each record's header says what each set started from, and how much`,
    'of it was reviewed. Beats in a stretch that no one reviewed are those of the set that it started from.',
  ];
  if (annotators.length === 1) return [...made, "There was one annotator, whose final set is the record's reference."];
  return [
    ...made,
    isBlind
      ? "The study was blind: Pinard showed an annotator no other person's beats on a record until all sets were final."
      : "The study was not blind: the annotators could see one another's sets.",
    'The reference has each beat that all annotators placed within 50 ms and gave the same type, at their median',
    'time. Every other place was a disagreement, and was settled by an adjudicator.',
  ];
}

function agreementLines(study: Study, rows: readonly WorkListRow[]): string[] {
  const compared = rows.filter(({ agreement }) => agreement);
  if (compared.length === 0) return ['No record has two final sets to compare.'];
  const hearts = heartsOf(study).map((heart, index) => {
    const pooled = poolAgreement(compared.flatMap(({ agreement }) => agreement?.[index] ?? []));
    const unpaired = pooled.allBeats - pooled.pairedBeats;
    return [heart, formatAgreement(pooled), pooled.allBeats, unpaired, meanDistanceMs(pooled)?.toFixed(1) ?? NONE];
  });
  return [
    "Agreement is the share of the annotators' beats with a partner within 50 ms in the other's final set (F1),",
    'before adjudication. It is pooled over all pairs of annotators and all records, and no beat is left unscored.',
    'Annotators who start from the same machine result agree wherever both accept it.',
    '',
    ...table([['Heart', 'Agreement %', 'Beats compared', 'Without a partner', 'Mean distance ms'], ...hearts]),
    '',
    `Records compared: ${compared.length}`,
    `Disagreements: ${sum(compared.map(({ disputes }) => disputes?.found ?? 0))}`,
  ];
}

function recordTable(study: Study, rows: readonly WorkListRow[], identified: boolean): string[] {
  const hearts = heartsOf(study);
  const heading = [
    ...['Record', 'State', 'Seconds'],
    ...hearts.flatMap((heart) => [`Reference ${heart} beats`, `Agreement ${heart} %`]),
    'Disagreements',
    ...study.annotators.flatMap((_, index) => [`A${index + 1} reviewed %`, `A${index + 1} open doubts`]),
    ...(identified ? ['Session'] : []),
  ];
  const cells = rows.map((row) => [
    ...[row.code, RECORD_STATES[row.state], Number(row.durationSeconds.toFixed(1))],
    ...hearts.flatMap((_, h) => [resultOf(row)?.beatCounts?.[h] ?? NONE, formatAgreement(row.agreement?.[h])]),
    row.disputes?.found ?? NONE,
    ...row.work.flatMap((work) => [work ? wholePercent(work.reviewedShare) : NONE, work?.openDoubts ?? NONE]),
    ...(identified ? [row.name.replace(/\s+/g, ' ')] : []),
  ]);
  return table([heading, ...cells]);
}

/** `rows` are the records that go out, of the study's `recordCount`. */
export function studyReadme(
  study: Study,
  rows: readonly WorkListRow[],
  { recordCount, identified }: { recordCount: number; identified: boolean },
): string[] {
  const results = rows.flatMap((row) => resultOf(row) ?? []);
  const annotators = study.annotators.map((name, index) => `A${index + 1}${identified ? ` (${name})` : ''}`);
  return [
    study.name,
    '='.repeat(study.name.length),
    ...section('Contents', [
      `Records: ${rows.length}`,
      `Records with a final reference: ${results.length}`,
      `Unfinished records left out: ${recordCount - rows.length}`,
      `Minutes of signal: ${(sum(rows.map((row) => row.durationSeconds)) / 60).toFixed(1)}`,
      ...heartsOf(study).map(
        (heart, h) => `Reference ${heart} beats: ${sum(results.map(({ beatCounts }) => beatCounts?.[h] ?? 0))}`,
      ),
      `Annotators: ${annotators.join(', ')}`,
      '',
      'RECORDS lists the records, ANNOTATORS says what each annotation file holds, and SHA256SUMS has the checksums.',
      identified
        ? 'These files are identified: they may hold names, dates and free text.'
        : "These files are de-identified: they hold no person's name, no date and no typed note.",
    ]),
    ...section('Method', method(study)),
    ...(study.annotators.length > 1 ? section('Agreement', agreementLines(study, rows)) : []),
    ...section('Records', recordTable(study, rows, identified)),
  ];
}
