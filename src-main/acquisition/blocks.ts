import { missingSamples } from '../../src-dsp/model/signal-source.ts';
import type { Placed } from './timeline.ts';

/** The next samples of every channel. A first sample beyond the end of the last block's leaves a gap. */
export interface SampleBlock {
  firstSamples: number[];
  counts: Int32Array[];
}

/** A shorter gap is filled with missing samples; a longer one starts a new block, and costs no memory. */
const MAX_FILLED_SECONDS = 1;

/** Gathers placed packets into blocks, a channel an array. */
export class BlockBuilder {
  readonly #streams: readonly { rateHz: number; width: number }[];
  readonly #ends: number[];

  constructor(streams: readonly { rateHz: number; width: number }[]) {
    this.#streams = streams;
    this.#ends = streams.map(() => 0);
  }

  build(packets: readonly Placed[]): SampleBlock[] {
    const blocks: SampleBlock[] = [];
    let batch: Placed[] = [];
    const starts: (number | undefined)[] = [];
    const flush = (): void => {
      if (batch.length) blocks.push(this.#gather(batch, starts.splice(0)));
      batch = [];
    };
    for (const packet of packets) {
      const { stream, firstSample, counts } = packet;
      const { rateHz, width } = this.#streams[stream];
      if (starts[stream] !== undefined && firstSample - this.#ends[stream] > MAX_FILLED_SECONDS * rateHz) flush();
      starts[stream] ??= firstSample;
      this.#ends[stream] = firstSample + counts.length / width;
      batch.push(packet);
    }
    flush();
    return blocks;
  }

  #gather(packets: readonly Placed[], starts: readonly (number | undefined)[]): SampleBlock {
    const firsts = this.#ends.map((end, stream) => starts[stream] ?? end);
    const arrays = this.#streams.map(({ width }, stream) =>
      Array.from({ length: width }, () => missingSamples(this.#ends[stream] - firsts[stream])),
    );
    for (const { stream, firstSample, counts } of packets) {
      const { width } = this.#streams[stream];
      arrays[stream].forEach((channel, c) => {
        for (let from = c, to = firstSample - firsts[stream]; from < counts.length; from += width)
          channel[to++] = counts[from];
      });
    }
    return { firstSamples: arrays.flatMap((own, stream) => own.map(() => firsts[stream])), counts: arrays.flat() };
  }
}
