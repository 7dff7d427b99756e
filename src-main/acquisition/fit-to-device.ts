import { type Channel, MISSING_SAMPLE } from '../../src-dsp/model/channel.ts';
import type { ProtocolId } from '../../src-dsp/devices/device.ts';
import { InputError } from '../../src-dsp/model/input-error.ts';
import { sampleIndexAt, sampleRange, type SignalSource } from '../../src-dsp/model/signal-source.ts';
import { DEFAULT_RATE_HZ, LEAD_LABELS } from './protocols/ads1298/chip.ts';
import { CHANNEL_COUNT } from './protocols/openview/packet.ts';

/** The channels that a device can carry. A scalp lead never goes where it would lose its label. */
function carriedChannels(channels: readonly Channel[], device: ProtocolId): number[] {
  const all = [...channels.keys()];
  if (device === 'pinard') return all;
  const leads = ['abdominal', 'thoracic'].flatMap((role) => all.filter((c) => channels[c].role === role));
  if (device === 'text') return all.filter((c) => channels[c].rateHz === channels[leads[0] ?? 0].rateHz);
  if (leads.length === 0) throw new InputError(`This recording has no ECG lead for the ${device} device to send.`);
  const alike = leads.filter((c) => channels[c].rateHz === channels[leads[0]].rateHz);
  return alike.slice(0, device === 'openview' ? CHANNEL_COUNT : LEAD_LABELS.length);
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

/** A recording as a device would sample it: the channels that fit, with the leads at `rateHz` where that is given. */
export function fitToDevice(source: SignalSource, device: ProtocolId, rateHz?: number): SignalSource {
  const carried = carriedChannels(source.channels, device);
  const firstHz = source.channels[carried[0]].rateHz;
  const wantedHz = rateHz ?? (device === 'ads1298' ? DEFAULT_RATE_HZ : firstHz);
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
