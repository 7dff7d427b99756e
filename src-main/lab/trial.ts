import { analyzeRecording } from '../../src-dsp/analysis/analyze-recording.ts';
import { type BeatSeries, packBeats } from '../../src-dsp/analysis/beat-series.ts';
import { checkedParameters } from '../../src-dsp/lab/catalogue.ts';
import type { ParameterValues } from '../../src-dsp/methods/definition/parameters.ts';
import type { Heart } from '../../src-dsp/model/detection.ts';
import type { SignalSource } from '../../src-dsp/model/signal-source.ts';

export interface TrialRequest {
  method: string;
  parameters?: ParameterValues;
  leads?: string[];
  /** Where the source begins in the whole recording. */
  offsetSeconds?: number;
}

export interface Trial extends Record<Heart, BeatSeries> {
  version: number;
  cpuSeconds: number;
}

/** One method on one source, timed by the processor so that a busy machine does not change the ranking. */
export async function runTrial(
  source: SignalSource,
  request: TrialRequest,
  onProgress?: (fraction: number) => void,
): Promise<Trial> {
  const { method, leads, offsetSeconds } = request;
  // This also loads the method's code, which is not its running time.
  const parameters = await checkedParameters(method, request.parameters);
  const started = process.cpuUsage();
  const { fetal, maternal, version } = await analyzeRecording(source, { method, parameters, leads }, { onProgress });
  const { user, system } = process.cpuUsage(started);
  return {
    fetal: packBeats(fetal, offsetSeconds),
    maternal: packBeats(maternal, offsetSeconds),
    version,
    cpuSeconds: (user + system) / 1e6,
  };
}
