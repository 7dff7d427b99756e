// Makes a recording into what a device would have sampled, for the emulator.
import { type Channel, MISSING_SAMPLE } from '../../../../src-dsp/model/channel.ts';
import { InputError } from '../../../../src-dsp/model/input-error.ts';
import { sampleIndexAt, sampleRange, type SignalSource } from '../../../../src-dsp/model/signal-source.ts';

export const ecgLeads = (channels: readonly Channel[]): number[] =>
  ['abdominal', 'thoracic'].flatMap((role) => [...channels.keys()].filter((c) => channels[c].role === role));

/** The first ECG leads that share a rate. A scalp lead never goes where it would lose its label. */
export function fitLeads(source: SignalSource, most: number, rateHz?: number): SignalSource {
  const { channels } = source;
  const leads = ecgLeads(channels);
  if (leads.length === 0) throw new InputError('This recording has no ECG lead for that device to send.');
  const alike = leads.filter((c) => channels[c].rateHz === channels[leads[0]].rateHz);
  return fitChannels(source, alike.slice(0, most), rateHz);
}

/** Linear interpolation, which is fair to a signal that was sampled well above its band, and needs no state. */
async function readAtRate(
  source: SignalSource,
  c: number,
  rateHz: number,
  start: number,
  end: number,
): Promise<Int32Array> {
  const ownHz = source.channels[c].rateHz;
  const first = Math.floor((start * ownHz) / rateHz);
  const [own] = await source.read(first / ownHz, end / rateHz + 2 / ownHz, [c]);
  return Int32Array.from({ length: end - start }, (_, i) => {
    const position = ((start + i) * ownHz) / rateHz - first;
    const before = own[Math.floor(position)] ?? MISSING_SAMPLE;
    const after = own[Math.ceil(position)] ?? before;
    const isMissing = before === MISSING_SAMPLE || after === MISSING_SAMPLE;
    return isMissing ? MISSING_SAMPLE : Math.round(before + (after - before) * (position % 1));
  });
}

/** Only the carried channels. With `rateHz`, those that share the first one's rate are brought to that. */
export function fitChannels(source: SignalSource, carried: readonly number[], rateHz?: number): SignalSource {
  const firstHz = source.channels[carried[0]].rateHz;
  const wantedHz = rateHz ?? firstHz;
  const channels = carried
    .map((c) => source.channels[c])
    .map((own) => (own.rateHz === firstHz ? { ...own, rateHz: wantedHz } : own));
  const sampleCounts = channels.map((channel) => sampleIndexAt(channel.rateHz, source.durationSeconds));
  return {
    channels,
    sampleCounts,
    durationSeconds: source.durationSeconds,
    async read(startSeconds, endSeconds, indexes = [...channels.keys()]) {
      if (wantedHz === firstHz)
        return source.read(
          startSeconds,
          endSeconds,
          indexes.map((i) => carried[i]),
        );
      return Promise.all(
        indexes.map((i) => {
          const { start, end } = sampleRange(channels[i].rateHz, sampleCounts[i], startSeconds, endSeconds);
          return readAtRate(source, carried[i], channels[i].rateHz, start, end);
        }),
      );
    },
  };
}
