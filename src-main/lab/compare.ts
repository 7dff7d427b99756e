import { type BeatSeries, seriesOfTimes } from '../../src-dsp/analysis/beat-series.ts';
import type { Heart } from '../../src-dsp/model/detection.ts';
import { InputError } from '../../src-dsp/model/input-error.ts';
import { ANNOTATORS, beatSeconds } from '../../src-dsp/model/mark.ts';
import type { Choices } from '../formats/common/choices.ts';
import { findAllRecords } from '../formats/find-records.ts';
import { openRecording } from '../formats/open-recording.ts';
import type { Recording } from '../formats/common/recording.ts';
import { type MethodRanking, Ranking } from './ranking.ts';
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

export async function compareFiles(files: readonly string[], options: CompareOptions): Promise<MethodRanking[]> {
  const { trials } = options;
  const ranking = new Ranking(trials, options.heart);
  const { records, warnings } = await findAllRecords(files, options.onError);
  for (const warning of warnings) options.onWarning?.(warning);
  for (const [f, { path, shownPath: file }] of records.entries()) {
    try {
      const recording = await openRecording(path, options.choices);
      for (const warning of recording.warnings) options.onWarning?.(warning);
      const { name, durationSeconds } = recording;
      await ranking.add(
        { name, durationSeconds, reference: referenceOf(recording, options) },
        (request, t) =>
          runTrial(recording, request, (part) =>
            options.onProgress?.(file, (f + (t + part) / trials.length) / records.length),
          ),
        (error) => options.onError(error, file),
      );
    } catch (error) {
      options.onError(error, file);
    }
  }
  return ranking.methods;
}
