import type { Channel } from '../../model/channel.ts';
import {
  type AveragedBeat,
  BEAT_STEP_MS,
  type BeatMeasures,
  bestChannel,
  measureBeat,
  type WaveformStretch,
  type WaveformSummary,
} from '../../model/waveform.ts';
import { median } from '../../signal/statistics.ts';
import { orNull } from '../../trace/series.ts';

function medians(measures: readonly BeatMeasures[]): BeatMeasures {
  const of = (name: keyof BeatMeasures): number | null => orNull(median(measures.flatMap((each) => each[name] ?? [])));
  return { qrsMs: of('qrsMs'), prMs: of('prMs'), qtMs: of('qtMs'), tOverQrs: of('tOverQrs') };
}

/** Null where no lead is ever clean enough. */
export function summariseWaveforms(
  stretches: readonly WaveformStretch[],
  channels: readonly Pick<Channel, 'label'>[],
): WaveformSummary | null {
  const best = bestChannel(stretches);
  if (best === undefined) return null;
  const all = stretches.flatMap(({ start, end, beats }) => beats.map((beat) => ({ start, end, beat })));
  const measure = (beat: AveragedBeat): BeatMeasures => measureBeat(beat, beat.calipers);
  const leads = channels.flatMap(({ label }, c) => {
    const own = all.filter(({ beat }) => beat.channel === c);
    if (!own.length) return [];
    const trend = own.map(({ start, end, beat }) => ({ start, end, ...measure(beat) }));
    const [{ firstMs, microvolts }] = own.map(({ beat }) => beat).sort((a, b) => a.noiseMicrovolts - b.noiseMicrovolts);
    return [{ label, ...medians(trend), beat: { firstMs, stepMs: BEAT_STEP_MS, microvolts: [...microvolts] }, trend }];
  });
  const ofBest = all.map(({ beat }) => beat).filter(({ channel }) => channel === best);
  const isCorrected = all.some(({ beat }) => beat.correctedBy);
  return { lead: channels[best].label, ...medians(ofBest.map(measure)), isCorrected, leads };
}
