import { type Channel, MISSING_SAMPLE } from '../../src-dsp/model/channel.ts';
import { sampleIndexAt, sampleRange, type SignalSource } from '../../src-dsp/model/signal-source.ts';

/** Channel `c` of a counting source holds this at sample `i`. */
export const countAt = (c: number, i: number) => (c % 2 ? -1 : 1) * ((i % 1_000_000) + c);

/** A source whose every sample says where it belongs. A count is one of `gain` to the microvolt. */
export function countingSource({ seconds = 3600, rateHz = 500, width = 3, gain = 1 } = {}): SignalSource {
  const channels = Array.from({ length: width }, (_, c): Channel => ({
    label: `AECG${c + 1}`,
    role: 'abdominal',
    rateHz,
    gain,
    baseline: 0,
    unit: 'uV',
  }));
  const sampleCount = sampleIndexAt(rateHz, seconds);
  return {
    channels,
    sampleCounts: channels.map(() => sampleCount),
    durationSeconds: seconds,
    async read(startSeconds, endSeconds, indexes = [...channels.keys()]) {
      const { start, end } = sampleRange(rateHz, sampleCount, startSeconds, endSeconds);
      return indexes.map((c) => new Int32Array(end - start).map((_, i) => countAt(c, start + i)));
    },
  };
}

/** The unbroken runs in the first channel of a recorded counting source: where each lies, and where it was sent. */
export function runsOf(counts: Int32Array) {
  const runs: { at: number; sentAt: number; length: number }[] = [];
  counts.forEach((count, i) => {
    if (count === MISSING_SAMPLE) return;
    const last = runs.at(-1);
    if (last && i === last.at + last.length && count === last.sentAt + last.length) last.length++;
    else runs.push({ at: i, sentAt: count, length: 1 });
  });
  return runs;
}
