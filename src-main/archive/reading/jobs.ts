import type { ReadingContext } from '../../../src-dsp/ctg/find-events.ts';
import { ctgFromBeats, readCtg } from '../../../src-dsp/ctg/read-ctg.ts';
import { averageWaveforms } from '../../../src-dsp/ctg/waveform/waveforms.ts';
import type { Ctg, SourcedTraces } from '../../../src-dsp/model/ctg.ts';
import type { Beat, Heart } from '../../../src-dsp/model/detection.ts';
import type { WaveformStretch } from '../../../src-dsp/model/waveform.ts';
import type { JobContext } from '../../platform/dsp/job.ts';

export const readingJobs = {
  'reading.read': ({
    traces,
    fetal,
    context,
  }: {
    traces: SourcedTraces;
    fetal: Beat[];
    context: ReadingContext;
  }): Ctg => readCtg(traces, fetal, context),

  'reading.traces': (traces: SourcedTraces): Ctg => readCtg(traces),

  'reading.beats': ({
    beats,
    traces,
    context,
  }: {
    beats: Record<Heart, Beat[]>;
    traces: SourcedTraces;
    context: ReadingContext;
  }): Ctg => ctgFromBeats(beats, traces, context),

  'reading.waveforms': (
    { channels, beats }: { channels: number[]; beats: Record<Heart, Beat[]> },
    { source, progress }: JobContext,
  ): Promise<WaveformStretch[]> => averageWaveforms(source, channels, beats, progress),
};
