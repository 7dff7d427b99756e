import path from 'node:path';
import { analyzeRecording } from '../../../src-dsp/analysis/analyze-recording.ts';
import type { Analysis, AnalysisOptions } from '../../../src-dsp/model/analysis.ts';
import type { Beat } from '../../../src-dsp/model/detection.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { stemOf } from '../../formats/common/input-file.ts';
import type { Choices } from '../../formats/common/choices.ts';
import { findAllRecords, type FoundRecord } from '../../formats/find-records.ts';
import { openRecording, refuseTossUps } from '../../formats/open-recording.ts';
import { Dsp } from '../../platform/dsp/dsp.ts';
import { forkDsp } from '../../platform/host.ts';
import { writeBeatFiles } from './beat-files.ts';

export interface BatchOptions {
  analysis: AnalysisOptions;
  choices?: Choices;
  /** How many files are analysed at once. */
  jobs: number;
  /** Where beat files are written, if anywhere. */
  outDir?: string;
  overwrite?: boolean;
  onProgress?(file: string, fraction: number): void;
  /** What was passed over in a folder or a zip. */
  onWarning?(warning: string): void;
}

export type FileResult = { file: string } & (
  { name: string; analysis: Analysis; warnings: string[] } | { error: unknown }
);

/** Finished results wait for their turn, so work runs only this many files a job ahead of the slowest. */
const FILES_AHEAD_PER_JOB = 2;

const secondsOf = (beats: Beat[]): number[] => beats.map(({ seconds }) => seconds);

/** Analyses files, and those in folders and zips, with no archive, and gives the results in the files' order. One bad file does not stop the rest. */
export async function* analyzeFiles(given: string[], options: BatchOptions): AsyncGenerator<FileResult> {
  const failures: FileResult[] = [];
  const { records, warnings, remove } = await findAllRecords(given, (error, file) => failures.push({ file, error }));
  for (const warning of warnings) options.onWarning?.(warning);
  // One file at a time gains nothing from another process, and would pay for starting it.
  const dsp = options.jobs > 1 && records.length > 1 ? new Dsp(forkDsp, options.jobs) : undefined;

  async function analyze({ path: filePath, shownPath: file }: FoundRecord): Promise<FileResult> {
    const { outDir, choices, overwrite } = options;
    const rival = records.find((other) => stemOf(other.path) === stemOf(file))?.shownPath;
    if (outDir !== undefined && rival !== file) {
      throw new InputError(`${file}: its beat files would replace those of ${rival}`);
    }
    const recording = await openRecording(filePath, choices);
    refuseTossUps(recording);
    const onProgress = (fraction: number): void => options.onProgress?.(file, fraction);
    const analysis = await (dsp
      ? dsp.run('analysis.file', options.analysis, { source: recording, onProgress })
      : analyzeRecording(recording, options.analysis, { onProgress }));
    if (outDir !== undefined) {
      const beats = {
        fetal: secondsOf(analysis.fetal),
        maternal: secondsOf(analysis.maternal),
        ...(analysis.fetuses === 2 && { fetal2: secondsOf(analysis.fetal2) }),
      };
      await writeBeatFiles(outDir, filePath, recording, beats, overwrite);
    }
    const warnings = analysis.warnings.map((warning) => `${path.basename(file)}: ${warning}`);
    return { file, name: recording.name, analysis, warnings: [...recording.warnings, ...warnings] };
  }

  const maxStarted = dsp ? options.jobs * FILES_AHEAD_PER_JOB : 1;
  const started: Promise<FileResult>[] = [];
  try {
    yield* failures;
    for (const record of records) {
      started.push(analyze(record).catch((error) => ({ file: record.shownPath, error })));
      if (started.length === maxStarted) yield* started.splice(0, 1);
    }
    yield* started;
  } finally {
    dsp?.close();
    await remove();
  }
}
