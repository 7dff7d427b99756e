import { type BeatSeries, seriesOfTimes } from '../../src-dsp/analysis/beat-series.ts';
import { evaluate, type Evaluation, failedDetections } from '../../src-dsp/lab/evaluation.ts';
import type { Heart } from '../../src-dsp/model/detection.ts';
import { InputError } from '../../src-dsp/model/input-error.ts';
import { ANNOTATORS, beatSeconds } from '../../src-dsp/model/mark.ts';
import { mean } from '../../src-dsp/signal/statistics.ts';
import type { Choices } from '../formats/common/choices.ts';
import { findAllRecords } from '../formats/find-records.ts';
import { openRecording } from '../formats/open-recording.ts';
import type { Recording } from '../formats/common/recording.ts';
import { runTrial, type TrialRequest } from './trial.ts';

export interface CompareOptions {
  trials: TrialRequest[];
  heart: Heart;
  /** The reference file's extension, where the record's own beats of that heart are not meant. */
  annotator?: string;
  choices?: Choices;
  onProgress?(file: string, fraction: number): void;
  onWarning?(warning: string): void;
  /** A file that cannot be compared, or a method that refuses one. The rest goes on. */
  onError(error: unknown, file: string): void;
}

export interface RecordScore extends Evaluation {
  record: string;
  duration: number;
  cpuSeconds: number;
}

export interface MethodRanking extends Pick<
  Evaluation,
  'sensitivity' | 'precision' | 'f1' | 'failedDetections' | 'rateErrorBpm'
> {
  method: string;
  parameters: TrialRequest['parameters'];
  cpuSecondsPerMinute: number;
  records: RecordScore[];
}

function referenceOf({ markSets }: Recording, { heart, annotator }: CompareOptions): BeatSeries {
  const set = annotator
    ? markSets.find((candidate) => candidate.annotator === annotator)
    : (markSets.find((candidate) => candidate.annotator === ANNOTATORS[heart]) ??
      markSets.find((candidate) => candidate.heart === heart));
  const times = beatSeconds(set?.marks ?? []);
  if (!times.length)
    throw new InputError(
      `there are no ${heart} beats to score against: put a .${annotator ?? ANNOTATORS[heart]} file beside it`,
    );
  return seriesOfTimes(times);
}

/** Shares and the rate error are means over the records; FD is of the pooled counts, since one record's can be infinite. */
function summarise({ method, parameters }: TrialRequest, records: RecordScore[]): MethodRanking {
  const total = (key: 'truePositives' | 'falsePositives' | 'falseNegatives' | 'duration' | 'cpuSeconds'): number =>
    records.reduce((sum, record) => sum + record[key], 0);
  const rateErrors = records.flatMap(({ rateErrorBpm }) => rateErrorBpm ?? []);
  return {
    method,
    parameters,
    sensitivity: mean(records.map(({ sensitivity }) => sensitivity)),
    precision: mean(records.map(({ precision }) => precision)),
    f1: mean(records.map(({ f1 }) => f1)),
    failedDetections: failedDetections({
      truePositives: total('truePositives'),
      falsePositives: total('falsePositives'),
      falseNegatives: total('falseNegatives'),
    }),
    rateErrorBpm: rateErrors.length ? mean(rateErrors) : null,
    cpuSecondsPerMinute: (60 * total('cpuSeconds')) / total('duration'),
    records,
  };
}

/** Best F1 first, but a method that was spared some records never ranks above one that faced them all. */
export async function compareFiles(files: readonly string[], options: CompareOptions): Promise<MethodRanking[]> {
  const scores = options.trials.map((): RecordScore[] => []);
  const { records, warnings } = await findAllRecords(files, options.onError);
  for (const warning of warnings) options.onWarning?.(warning);
  for (const [f, { path, shownPath: file }] of records.entries()) {
    try {
      const recording = await openRecording(path, options.choices);
      for (const warning of recording.warnings) options.onWarning?.(warning);
      const reference = referenceOf(recording, options);
      const duration = recording.durationSeconds;
      if (reference.seconds[0] >= duration) throw new InputError('its reference beats all lie past its end');
      const refusals = new Set<string>();
      for (const [t, request] of options.trials.entries()) {
        try {
          const { cpuSeconds, [options.heart]: beats } = await runTrial(recording, request, (part) =>
            options.onProgress?.(file, (f + (t + part) / scores.length) / records.length),
          );
          const score = evaluate(reference, beats, { startSeconds: 0, endSeconds: duration });
          if (score) scores[t].push({ record: recording.name, duration, ...score, cpuSeconds });
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          if (!refusals.has(error.message)) options.onError(error, file);
          refusals.add(error.message);
        }
      }
    } catch (error) {
      options.onError(error, file);
    }
  }
  return options.trials
    .flatMap((request, t) => (scores[t].length ? [summarise(request, scores[t])] : []))
    .sort((a, b) => b.records.length - a.records.length || b.f1 - a.f1);
}
