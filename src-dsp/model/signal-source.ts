import { type Channel, MISSING_SAMPLE } from './channel.ts';

/** A recording that is read a stretch at a time: a file, a stored session or a simulation. */
export interface SignalSource {
  readonly channels: readonly Channel[];
  /** Samples in each channel, gaps included. */
  readonly sampleCounts: readonly number[];
  readonly durationSeconds: number;
  /**
   * The counts of `sampleRange(...)` for each asked channel (all by default), in the order asked.
   * Gaps come as MISSING_SAMPLE, so adjoining stretches join with nothing lost or repeated.
   */
  read(startSeconds: number, endSeconds: number, channelIndexes?: readonly number[]): Promise<Int32Array[]>;
}

/** Keeps a time that falls on a sample from slipping to the next one through rounding. */
const ROUNDING_SLACK_SAMPLES = 1e-5;

/** The first sample at or after a time. */
export function sampleIndexAt(rateHz: number, seconds: number): number {
  return Math.max(0, Math.ceil(seconds * rateHz - ROUNDING_SLACK_SAMPLES));
}

/** The half-open range of a channel's samples that lie in a stretch of time. */
export function sampleRange(
  rateHz: number,
  sampleCount: number,
  startSeconds: number,
  endSeconds: number,
): { start: number; end: number } {
  const start = Math.min(sampleCount, sampleIndexAt(rateHz, startSeconds));
  return { start, end: Math.max(start, Math.min(sampleCount, sampleIndexAt(rateHz, endSeconds))) };
}

/** A source over counts that are already in memory. */
export function memorySource(channels: readonly Channel[], counts: readonly Int32Array[]): SignalSource {
  return {
    channels,
    sampleCounts: counts.map((samples) => samples.length),
    durationSeconds: Math.max(0, ...channels.map((channel, c) => counts[c].length / channel.rateHz)),
    read: async (startSeconds, endSeconds, channelIndexes = channels.map((_, c) => c)) =>
      channelIndexes.map((c) => {
        const { start, end } = sampleRange(channels[c].rateHz, counts[c].length, startSeconds, endSeconds);
        return counts[c].slice(start, end);
      }),
  };
}

export function missingSamples(count: number): Int32Array {
  return new Int32Array(count).fill(MISSING_SAMPLE);
}
