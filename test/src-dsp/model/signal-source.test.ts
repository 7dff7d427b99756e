import { expect, test } from 'vitest';
import { MISSING_SAMPLE, toSignal } from '../../../src-dsp/model/channel.ts';
import { memorySource } from '../../../src-dsp/model/signal-source.ts';

const channel = { label: 'A', role: 'abdominal', rateHz: 2560 / 3, gain: 200, baseline: 100, unit: 'mV' } as const;

test('adjoining reads at a fractional rate lose and repeat nothing', async () => {
  const counts = Int32Array.from({ length: 9000 }, (_, i) => i);
  const source = memorySource([channel], [counts]);
  const joined = [];
  for (let second = 0; second < source.durationSeconds; second++) {
    joined.push(...(await source.read(second, second + 1))[0]);
  }
  expect(joined).toEqual([...counts]);
});

test('counts become microvolts, and missing samples NaN', () => {
  expect([...toSignal(channel, Int32Array.of(300, MISSING_SAMPLE))]).toEqual([1000, NaN]);
});
