// A CTG monitor as a device: it sends finished traces, and no waves.
import type { Channel } from '../model/channel.ts';
import { TRACE_RATE_HZ } from '../model/ctg.ts';

export const isMonitor = (channels: readonly Pick<Channel, 'rateHz'>[]): boolean =>
  channels.length > 0 && channels.every(({ rateHz }) => rateHz <= TRACE_RATE_HZ);

/** The channel that holds the monitor's signal quality for each sample of a rate: 0 red, 1 yellow, 2 green. */
export const qualityLabelOf = (rateLabel: string): string => `${rateLabel} quality`;

/** -1 where there is none. */
export function qualityChannelOf(channels: readonly Channel[], rate: number): number {
  const { label, rateHz } = channels[rate];
  return channels.findIndex((other) => other.label === qualityLabelOf(label) && other.rateHz === rateHz);
}
