// A short stretch of leads as a person looks at them: filtered, or with the mother taken out.
import { filterLead } from '../engine/common/lead.ts';
import { cancelMother } from '../engine/review.ts';
import { toSignal } from '../model/channel.ts';
import { sampleIndexAt, type SignalSource } from '../model/signal-source.ts';
import type { Stretch } from '../model/stretch.ts';
import { bandPass, notch } from '../signal/biquad.ts';

export interface Waveform {
  startSeconds: number;
  rateHz: number;
  /** Microvolts; NaN in a gap. */
  samples: Float32Array;
}

/** Takes out breathing and muscle noise, and keeps the shape of both hearts' complexes. */
const BAND_HZ = { low: 1.5, high: 100 };
const MAINS_HZ = [50, 60];
const NOTCH_WIDTH_HZ = 1.5;
/** The filters ring for this long at each end of what they are given. */
export const FILTER_MARGIN_SECONDS = 1.5;
/** The mother's template is an average of the beats around a stretch, so even a close view needs this many seconds. */
const CANCEL_SPAN_SECONDS = 20;

export async function readWaveforms(
  source: SignalSource,
  channels: readonly number[],
  stretch: Stretch,
): Promise<Waveform[]> {
  const counts = await source.read(Math.max(0, stretch.startSeconds), stretch.endSeconds, channels);
  return channels.map((c, index) => {
    const channel = source.channels[c];
    const { rateHz } = channel;
    return {
      startSeconds: sampleIndexAt(rateHz, stretch.startSeconds) / rateHz,
      rateHz,
      samples: toSignal(channel, counts[index]),
    };
  });
}

export function filtered({ startSeconds, rateHz, samples }: Waveform): Waveform {
  const highHz = Math.min(BAND_HZ.high, 0.4 * rateHz);
  const notches = MAINS_HZ.filter((hz) => hz < highHz).flatMap((hz) => notch(hz, NOTCH_WIDTH_HZ, rateHz));
  const usable = new Uint8Array(samples.length);
  for (let i = 0; i < samples.length; i++) usable[i] = Number.isNaN(samples[i]) ? 0 : 1;
  const { signal } = filterLead([...bandPass(2, BAND_HZ.low, highHz, rateHz), ...notches], { signal: samples, usable });
  for (let i = 0; i < signal.length; i++) if (!usable[i]) signal[i] = NaN;
  return { startSeconds, rateHz, samples: signal };
}

/** The stretch that `withoutMother` must be given in order to show this one. */
export function cancelContext({ startSeconds, endSeconds }: Stretch): Stretch {
  const margin = Math.max(FILTER_MARGIN_SECONDS, (CANCEL_SPAN_SECONDS - (endSeconds - startSeconds)) / 2);
  return { startSeconds: startSeconds - margin, endSeconds: endSeconds + margin };
}

export function withoutMother(waveforms: readonly Waveform[], maternalSeconds: readonly number[]): Waveform[] {
  const cancelled = [...waveforms];
  for (const rateHz of new Set(waveforms.map((waveform) => waveform.rateHz))) {
    const group = waveforms.filter((waveform) => waveform.rateHz === rateHz);
    const [{ startSeconds }] = group;
    const result = cancelMother(
      group.map(({ samples }) => samples),
      rateHz,
      maternalSeconds.map((seconds) => seconds - startSeconds),
    );
    group.forEach((waveform, index) => {
      cancelled[waveforms.indexOf(waveform)] = { startSeconds, rateHz: result.rateHz, samples: result.leads[index] };
    });
  }
  return cancelled;
}
