import type { ReadingContext } from '../../../src-dsp/ctg/find-events.ts';
import { ctgFromBeats, type FetalBeats, readCtg } from '../../../src-dsp/ctg/read-ctg.ts';
import { averageWaveforms } from '../../../src-dsp/ctg/waveform/waveforms.ts';
import type { Ctg, SourcedTraces } from '../../../src-dsp/model/ctg.ts';
import type { Beat, Heart } from '../../../src-dsp/model/detection.ts';
import type { ByHeart } from '../../../src-dsp/model/fetus.ts';
import type { WaveformStretch } from '../../../src-dsp/model/waveform.ts';
import type { JobContext } from '../../platform/dsp/job.ts';

export const readingJobs = {
  'reading.read': ({
    traces,
    beats,
    context,
  }: {
    traces: SourcedTraces;
    beats: FetalBeats;
    context: ReadingContext;
  }): Ctg => readCtg(traces, beats, context),

  'reading.traces': (traces: SourcedTraces): Ctg => readCtg(traces),

  'reading.beats': ({
    beats,
    traces,
    context,
  }: {
    beats: ByHeart<Beat[]>;
    traces: SourcedTraces;
    context: ReadingContext;
  }): Ctg => ctgFromBeats(beats, traces, context),

  'reading.waveforms': (
    { channels, beats }: { channels: number[]; beats: Record<Heart, Beat[]> },
    { source, progress }: JobContext,
  ): Promise<WaveformStretch[]> => averageWaveforms(source, channels, beats, progress),
};
