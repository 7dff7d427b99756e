import { type Channel, MISSING_SAMPLE } from '../model/channel.ts';
import { sampleIndexAt, sampleRange, type SignalSource } from '../model/signal-source.ts';
import type { Block } from './block.ts';

/** Channels of one rate that are made together. */
export interface ChannelGroup {
  channels: readonly Channel[];
  /** Physical values, NaN where missing: one array a channel. */
  render(block: Block): Float32Array[];
}

/** Blocks lie on a fixed grid, so that a sample does not depend on how it was asked for. */
const BLOCK_SECONDS = 2;
export const SIMULATED_ADC_BITS = 16;
const RAIL_COUNT = 2 ** (SIMULATED_ADC_BITS - 1) - 1;

function toCounts(values: Float32Array, gain: number): Int32Array {
  const counts = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const count = Math.floor(values[i] * gain + 0.5);
    if (Number.isNaN(count)) counts[i] = MISSING_SAMPLE;
    else counts[i] = count > RAIL_COUNT ? RAIL_COUNT : count < -RAIL_COUNT ? -RAIL_COUNT : count;
  }
  return counts;
}

function groupReader(group: ChannelGroup, sampleCount: number): (start: number, end: number) => Int32Array[] {
  const { rateHz } = group.channels[0];
  const length = Math.ceil(BLOCK_SECONDS * rateHz);
  // Kept because a live feed asks for the same block many times.
  let latest = { firstSample: -1, counts: [] as Int32Array[] };

  return (startSeconds, endSeconds) => {
    const { start, end } = sampleRange(rateHz, sampleCount, startSeconds, endSeconds);
    const out = group.channels.map(() => new Int32Array(end - start));
    for (let firstSample = start - (start % length); firstSample < end; firstSample += length) {
      if (latest.firstSample !== firstSample) {
        const values = group.render({ rateHz, firstSample, length });
        latest = { firstSample, counts: group.channels.map((channel, c) => toCounts(values[c], channel.gain)) };
      }
      const from = Math.max(start, firstSample);
      latest.counts.forEach((counts, c) => {
        out[c].set(counts.subarray(from - firstSample, end - firstSample), from - start);
      });
    }
    return out;
  };
}

export function renderedSource(groups: readonly ChannelGroup[], durationSeconds: number): SignalSource {
  const countOf = (channel: Channel): number => sampleIndexAt(channel.rateHz, durationSeconds);
  const channels = groups.flatMap((group) => group.channels);
  const readers = groups.map((group) => groupReader(group, countOf(group.channels[0])));
  const places = groups.flatMap((group, g) => group.channels.map((_, member) => ({ g, member })));
  return {
    channels,
    sampleCounts: channels.map(countOf),
    durationSeconds,
    read: async (startSeconds, endSeconds, channelIndexes = channels.map((_, c) => c)) => {
      const made: Int32Array[][] = [];
      return channelIndexes.map((c) => {
        const { g, member } = places[c];
        return (made[g] ??= readers[g](startSeconds, endSeconds))[member];
      });
    },
  };
}
