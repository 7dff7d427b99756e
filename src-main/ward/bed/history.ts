import type { Channel } from '../../../src-dsp/model/channel.ts';
import { missingSamples } from '../../../src-dsp/model/signal-source.ts';
import type { SampleBlock } from '../../acquisition/blocks.ts';

/** Covers the engine's warm-up after a crash, in a preview and while the disk is full. */
const KEPT_SECONDS = 60;

/** After so long a gap, what came before says little of what follows. */
const OUTAGE_SECONDS = 30;

/** Gives what storage has of a stretch, from its first sample; it may be cut short. */
type ReadOlder = (channel: number, start: number, end: number) => Promise<Int32Array>;

/** A connection's samples so far: the last minute from memory, and the rest from storage where it is recorded. */
export class History {
  readonly channels: readonly Channel[];
  /** Samples so far in each channel, gaps included. */
  ends: number[];
  readOlder?: ReadOlder;
  /** The last stretch between two blocks in which nothing came. */
  lastOutage?: { startSeconds: number; endSeconds: number };
  readonly #blocks: SampleBlock[] = [];

  constructor(channels: readonly Channel[]) {
    this.channels = channels;
    this.ends = channels.map(() => 0);
  }

  /** By the first channel. */
  get seconds(): number {
    return this.ends[0] / this.channels[0].rateHz;
  }

  get blocks(): readonly SampleBlock[] {
    return this.#blocks;
  }

  add(block: SampleBlock): void {
    const startSeconds = block.firstSamples[0] / this.channels[0].rateHz;
    if (startSeconds - this.seconds > OUTAGE_SECONDS)
      this.lastOutage = { startSeconds: this.seconds, endSeconds: startSeconds };
    this.#blocks.push(block);
    this.ends = block.counts.map((counts, c) => block.firstSamples[c] + counts.length);
    const isOld = ({ firstSamples }: SampleBlock): boolean =>
      this.channels.some(({ rateHz }, c) => this.ends[c] - firstSamples[c] > KEPT_SECONDS * rateHz);
    while (this.#blocks.length > 1 && isOld(this.#blocks[1])) this.#blocks.shift();
  }

  async read(channel: number, start: number, end: number): Promise<Int32Array> {
    const counts = missingSamples(end - start);
    const keptFrom = this.#blocks[0]?.firstSamples[channel] ?? 0;
    for (let b = this.#blocks.length - 1; b >= 0; b--) {
      const first = this.#blocks[b].firstSamples[channel];
      const own = this.#blocks[b].counts[channel];
      if (first + own.length <= start) break;
      if (first < end) counts.set(own.subarray(Math.max(0, start - first), end - first), Math.max(0, first - start));
    }
    if (start < keptFrom && this.readOlder) counts.set(await this.readOlder(channel, start, Math.min(end, keptFrom)));
    return counts;
  }
}
