import type { SampleStream } from '../common/packing.ts';
import type { SignalLine } from './header.ts';

const SKIP_BLOCK_SAMPLES = 1 << 20;

/**
 * Format 8 stores each sample as a step from its signal's last. The sums are kept where the last read began, so
 * reading in order costs little and only a step back starts again from the top. Reads begin on a frame.
 */
export function summedStream(steps: SampleStream, signals: readonly SignalLine[]): SampleStream {
  const signalAt = signals.flatMap(({ samplesPerFrame }, s) => new Array<number>(samplesPerFrame).fill(s));
  const top = { position: 0, sums: Int32Array.from(signals, ({ firstValue }) => firstValue) };
  let bookmark = top;

  async function sum(sums: Int32Array, start: number, end: number): Promise<Int32Array> {
    const samples = new Int32Array(await steps.decode(start, end));
    for (let i = 0; i < samples.length; i++) samples[i] = sums[signalAt[(start + i) % signalAt.length]] += samples[i];
    return samples;
  }

  return {
    sampleCount: steps.sampleCount,
    async decode(start, end) {
      if (start >= steps.sampleCount) return [];
      const from = bookmark.position <= start ? bookmark : top;
      const sums = from.sums.slice();
      for (let at = from.position; at < start; at += SKIP_BLOCK_SAMPLES) {
        await sum(sums, at, Math.min(start, at + SKIP_BLOCK_SAMPLES));
      }
      bookmark = { position: start, sums: sums.slice() };
      return sum(sums, start, end);
    },
  };
}
