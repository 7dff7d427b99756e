import type { DeviceChannel } from '../../src-dsp/devices/device.ts';
import { BlockTimeline } from './block-timeline.ts';
import { BlockBuilder, type SampleBlock } from './blocks.ts';
import type { DeviceNote, Layout } from './protocols/common/protocol.ts';
import { type Placer, Timeline } from './timeline.ts';

export interface TimedNote extends DeviceNote {
  seconds: number;
}

/** What follows from knowing a device's channels and rates: its packets become blocks of samples, and notes. */
export class Flow {
  layout: Layout;
  readonly rates: number[];
  readonly channels: DeviceChannel[];
  readonly timeline: Placer;
  /** The caller empties it. */
  readonly notes: TimedNote[] = [];
  readonly #builder: BlockBuilder;

  constructor(layout: Layout, rates: number[], { speed, blockSeconds }: { speed?: number; blockSeconds?: number }) {
    this.layout = layout;
    this.rates = rates;
    this.channels = layout.streams.flatMap(({ channels }, s) =>
      channels.map((channel) => ({ ...channel, rateHz: rates[s] })),
    );
    const streams = layout.streams.map(({ channels, counterWrap }, s) => ({
      rateHz: rates[s],
      width: channels.length,
      counterWrap,
    }));
    this.timeline = blockSeconds ? new BlockTimeline(rates[0], blockSeconds, speed) : new Timeline(streams, speed);
    this.#builder = new BlockBuilder(streams);
  }

  isOf(layout: Layout): boolean {
    if (layout !== this.layout && JSON.stringify(layout) === JSON.stringify(this.layout)) this.layout = layout;
    return layout === this.layout;
  }

  /** What has found its place by the clock's `now`. With Infinity, everything. */
  take(now: number): SampleBlock[] {
    const placed = this.timeline.take(now);
    for (const { stream, firstSample, notes } of placed) {
      if (notes) this.notes.push(...notes.map((note) => ({ ...note, seconds: firstSample / this.rates[stream] })));
    }
    return this.#builder.build(placed.filter(({ counts }) => counts.length > 0));
  }
}
