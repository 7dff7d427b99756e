import { analyzeRecording } from '../../../src-dsp/analysis/analyze-recording.ts';
import type { EngineUpdate } from '../../../src-dsp/engine/types.ts';
import type { Analysis, AnalysisOptions } from '../../../src-dsp/model/analysis.ts';
import type { JobContext } from '../dsp/job.ts';

export const sessionJobs = {
  /** Hands over each stretch as it becomes final, to be stored. */
  'analysis.session': async (
    options: AnalysisOptions,
    { source, progress, update }: JobContext<EngineUpdate>,
  ): Promise<Analysis> => ({
    ...(await analyzeRecording(source, options, { onProgress: progress, onUpdate: update })),
    // They have been handed over already.
    fetal: [],
    maternal: [],
  }),

  'analysis.file': (options: AnalysisOptions, { source, progress }: JobContext): Promise<Analysis> =>
    analyzeRecording(source, options, { onProgress: progress }),
};
