import { seriesOfTimes } from '../../src-dsp/analysis/beat-series.ts';
import { timesOf } from '../../src-dsp/annotation/contents.ts';
import type { Heart } from '../../src-dsp/model/detection.ts';
import { InputError } from '../../src-dsp/model/input-error.ts';
import { heartsOf, recordCode, type Study } from '../../src-dsp/model/study.ts';
import { type AnnotationServices, storedId } from '../archive/annotation/sets.ts';
import { type RecordSets, recordsOf, resultOf } from '../archive/studies/records.ts';
import { getStudy } from '../storage/studies.ts';
import { type MethodRanking, Ranking } from './ranking.ts';
import type { TrialRequest } from './trial.ts';

type ReferenceKind = 'study' | 'file';

export interface StudyRanking {
  methods: MethodRanking[];
  /** Each record that was run, and whether its reference is the study's or an annotation file. */
  records: { id: string; code: string; reference: ReferenceKind }[];
  /** The codes of those with neither. */
  skipped: string[];
  refusals: string[];
  /** It was cancelled, and holds the records that every method had been run on by then. */
  isPartial: boolean;
}

/** The study's own result or else, as for `pinard compare`, the annotation file. Never a machine's beats. */
function referenceOf(
  { sets }: AnnotationServices,
  study: Study,
  record: RecordSets,
  heart: Heart,
): { kind: ReferenceKind; times: number[] } | undefined {
  const visible = sets.list(record.id);
  const result = heartsOf(study).includes(heart) ? resultOf(study, record) : undefined;
  const own = result && visible.filter(({ id }) => id === storedId(result.id));
  for (const { id: setId, kind } of own ?? visible.filter((set) => set.kind === 'imported')) {
    const times = timesOf(sets.contents({ id: record.id, setId })[heart]);
    if (times.length > 0) return { kind: kind === 'own' ? 'study' : 'file', times };
  }
  return undefined;
}

/** Runs each method on each record of a study that has a reference. */
export async function rankStudy(
  services: AnnotationServices,
  { studyId, heart, methods }: { studyId: string; heart: Heart; methods: TrialRequest[] },
): Promise<StudyRanking> {
  const { db, dsp, sessions, tasks } = services;
  const study = getStudy(db, studyId);
  const { checkedParameters } = await import('../../src-dsp/lab/catalogue.ts');
  const trials: TrialRequest[] = [];
  for (const { method, parameters } of methods) {
    trials.push({ method, parameters: await checkedParameters(method, parameters) });
  }
  const ranking = new Ranking(trials, heart);
  const outcome: StudyRanking = { methods: [], records: [], skipped: [], refusals: [], isPartial: false };
  const records = recordsOf(db, study);

  await tasks.run({ kind: 'lab-study', title: 'Ranking methods over a study' }, async ({ signal, onProgress }) => {
    for (const [r, record] of records.entries()) {
      const { id, durationSeconds } = record;
      const code = recordCode(record.number);
      const refuse = ({ message }: Error): number => outcome.refusals.push(`${code}: ${message}`);
      try {
        const reference = referenceOf(services, study, record, heart);
        if (!reference) {
          outcome.skipped.push(code);
          continue;
        }
        const source = sessions.source(id);
        await ranking.add(
          { name: code, durationSeconds, reference: seriesOfTimes(reference.times) },
          (request, t) =>
            dsp.run('lab.trial', request, {
              source,
              signal,
              onProgress: (part) => onProgress((r + (t + part) / trials.length) / records.length),
            }),
          refuse,
        );
        outcome.records.push({ id, code, reference: reference.kind });
        outcome.methods = ranking.methods;
      } catch (error) {
        if (signal.aborted) return void (outcome.isPartial = true);
        if (!(error instanceof InputError)) throw error;
        refuse(error);
      }
    }
  });
  return outcome;
}
