import { analyzeRecording } from '../../../src-dsp/analysis/analyze-recording.ts';
import type { EngineUpdate } from '../../../src-dsp/engine/types.ts';
import type { Analysis, AnalysisOptions } from '../../../src-dsp/model/analysis.ts';
import type { JobContext } from '../../platform/dsp/job.ts';

/** Enough for most of the engine to be compiled, which takes longer than analysing a few minutes does. */
const REHEARSAL_SECONDS = 120;

export const sessionJobs = {
  'analysis.warmUp': async (): Promise<void> => {
    const { simulate } = await import('../../../src-dsp/simulation/simulate.ts');
    await analyzeRecording(simulate({ seconds: REHEARSAL_SECONDS, rateHz: 500 }));
  },

  /** Hands over each stretch as it becomes final, to be stored. */
  'analysis.session': async (
    options: AnalysisOptions,
    { source, progress, update }: JobContext<EngineUpdate>,
  ): Promise<Analysis> => ({
    ...(await analyzeRecording(source, options, { onProgress: progress, onUpdate: update })),
    // They have been handed over already.
    fetal: [],
    fetal2: [],
    maternal: [],
  }),

  'analysis.file': (options: AnalysisOptions, { source, progress }: JobContext): Promise<Analysis> =>
    analyzeRecording(source, options, { onProgress: progress }),
};
