import type { Channel } from '../../../src-dsp/model/channel.ts';
import { missingSamples, sampleRange, type SignalSource } from '../../../src-dsp/model/signal-source.ts';

/** Samples `start` to `end` of one channel, the end left out. */
interface SampleRequest {
  channel: number;
  start: number;
  end: number;
}

export type SampleReader = (requests: readonly SampleRequest[]) => Promise<Int32Array[]>;

export function sourceOver(channels: readonly Channel[], sampleCounts: number[], reader: SampleReader): SignalSource {
  return {
    channels,
    sampleCounts,
    durationSeconds: Math.max(0, ...channels.map(({ rateHz }, c) => sampleCounts[c] / rateHz)),
    read: (startSeconds, endSeconds, channelIndexes = channels.map((_, c) => c)) =>
      reader(
        channelIndexes.map((channel) => ({
          channel,
          ...sampleRange(channels[channel].rateHz, sampleCounts[channel], startSeconds, endSeconds),
        })),
      ),
  };
}

/** Samples stored frame after frame, each frame holding a run of every signal in turn: WFDB, EDF and WAV alike. */
interface Interleaving {
  frameSamples: number;
  /** For each channel, where its run starts in the frame and how long it is. */
  runs: readonly { offset: number; length: number }[];
  /** The stored value that means "no sample", for each channel that has one. */
  missingValues: readonly (number | undefined)[];
  /** Decodes a stretch of the stream, counted in samples; shorter where the stream ends. */
  decode(start: number, end: number): Promise<ArrayLike<number>>;
}

export function runsOf(lengths: readonly number[]): Pick<Interleaving, 'frameSamples' | 'runs'> {
  let frameSamples = 0;
  const runs = lengths.map((length) => ({ offset: (frameSamples += length) - length, length }));
  return { frameSamples, runs };
}

/** One channel's samples out of the stream, from index `first`, which lies `inRun` samples into a run. */
function pickSamples(
  stream: ArrayLike<number>,
  { first, inRun, runLength, frameSamples }: Record<'first' | 'inRun' | 'runLength' | 'frameSamples', number>,
  count: number,
  missingValue: number,
): Int32Array {
  const samples = missingSamples(count);
  for (let i = 0, at = first; i < count && at < stream.length; i++) {
    if (stream[at] !== missingValue) samples[i] = stream[at];
    at++;
    if (++inRun === runLength) {
      inRun = 0;
      at += frameSamples - runLength;
    }
  }
  return samples;
}

export function interleavedReader({ frameSamples, runs, missingValues, decode }: Interleaving): SampleReader {
  return async (requests) => {
    const wanted = requests.filter(({ start, end }) => end > start);
    const firstFrame = Math.min(...wanted.map(({ channel, start }) => Math.floor(start / runs[channel].length)));
    const endFrame = Math.max(...wanted.map(({ channel, end }) => Math.ceil(end / runs[channel].length)));
    const stream = wanted.length ? await decode(firstFrame * frameSamples, endFrame * frameSamples) : [];
    return requests.map(({ channel, start, end }) => {
      const { offset, length } = runs[channel];
      const first = (Math.floor(start / length) - firstFrame) * frameSamples + offset + (start % length);
      const walk = { first, inRun: start % length, runLength: length, frameSamples };
      return pickSamples(stream, walk, end - start, missingValues[channel] ?? NaN);
    });
  };
}

/** A stretch of a recording that has gaps. Its reader counts from the stretch's own first sample. */
export interface Piece {
  starts: number[];
  /** 0 for a channel that the piece lacks. */
  counts: number[];
  reader: SampleReader;
}

function lastStartingBy(pieces: readonly Piece[], channel: number, sample: number): number {
  let [low, high] = [0, pieces.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (pieces[middle].starts[channel] <= sample) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** `pieces` are in time order. */
export function piecewiseReader(pieces: readonly Piece[]): SampleReader {
  return async (requests) => {
    const results = requests.map(({ start, end }) => missingSamples(end - start));
    const first = Math.min(...requests.map(({ channel, start }) => lastStartingBy(pieces, channel, start)));
    const last = Math.max(...requests.map(({ channel, end }) => lastStartingBy(pieces, channel, end)));
    for (const { starts, counts, reader } of pieces.slice(first, last + 1)) {
      const overlaps: (SampleRequest & { into: Int32Array })[] = [];
      requests.forEach(({ channel, start, end }, r) => {
        const from = Math.max(0, start - starts[channel]);
        const to = Math.min(counts[channel], end - starts[channel]);
        if (to <= from) return;
        overlaps.push({ channel, start: from, end: to, into: results[r].subarray(starts[channel] + from - start) });
      });
      if (overlaps.length) (await reader(overlaps)).forEach((samples, i) => overlaps[i].into.set(samples));
    }
    return results;
  };
}
