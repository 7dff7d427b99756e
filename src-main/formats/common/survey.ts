import { MISSING_SAMPLE } from '../../../src-dsp/model/channel.ts';
import type { SignalSource } from '../../../src-dsp/model/signal-source.ts';
import { frameBlocks, type Framing } from './frames.ts';

/** What a writer must know of a channel before it can choose how to store it. */
export interface ChannelSurvey {
  /** Both 0 where every sample is missing. */
  min: number;
  max: number;
  /** Runs of missing samples, in sample numbers; the first thousand only. */
  gaps: { start: number; end: number }[];
}

const MAX_GAPS_LISTED = 1000;

function addSamples(survey: ChannelSurvey, samples: Int32Array, firstSample: number): void {
  let min = 0x7fff_ffff;
  let max = MISSING_SAMPLE;
  for (let i = 0; i < samples.length; i++) {
    const sample = samples[i];
    if (sample !== MISSING_SAMPLE) {
      if (sample < min) min = sample;
      if (sample > max) max = sample;
      continue;
    }
    const at = firstSample + i;
    const last = survey.gaps.at(-1);
    if (last?.end === at) last.end++;
    else if (survey.gaps.length < MAX_GAPS_LISTED) survey.gaps.push({ start: at, end: at + 1 });
  }
  if (min > max) return;
  survey.min = Math.min(survey.min, min);
  survey.max = Math.max(survey.max, max);
}

/** One pass over the samples. The padding of the last frame counts as a gap. */
export async function surveyChannels(source: SignalSource, framing: Framing): Promise<ChannelSurvey[]> {
  const surveys = source.channels.map((): ChannelSurvey => ({ min: Infinity, max: -Infinity, gaps: [] }));
  for await (const { firstFrame, counts } of frameBlocks(source, framing)) {
    counts.forEach((samples, c) => addSamples(surveys[c], samples, firstFrame * framing.samplesPerFrame[c]));
  }
  return surveys.map((survey) => (survey.min > survey.max ? { ...survey, min: 0, max: 0 } : survey));
}
