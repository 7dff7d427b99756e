import { expect, test } from 'vitest';
import { Resampler, resample } from '../../../src-dsp/signal/resampler.ts';

const tone = (hz, rateHz) =>
  Float32Array.from({ length: 3 * rateHz }, (_, i) => Math.sin((2 * Math.PI * hz * i) / rateHz));

test.each([100, 250, 2560 / 3, 1000, 2048])('keeps a tone and its timing from %f Hz', (rateHz) => {
  const output = resample(tone(20, rateHz), rateHz, 250);
  const expected = tone(20, 250);
  expect(Math.abs(output.length - 750)).toBeLessThanOrEqual(1);
  for (let i = 50; i < 700; i++) expect(output[i]).toBeCloseTo(expected[i], 2);
});

test('removes what would alias', () => {
  const output = resample(tone(200, 1000), 1000, 250).slice(50, 700);
  expect(Math.max(...output.map(Math.abs))).toBeLessThan(1e-3);
});

test.each([1, 7, 500])('gives the same samples from chunks of %i', (size) => {
  const input = tone(20, 2560 / 3);
  const resampler = new Resampler(2560 / 3, 250);
  const output = [];
  for (let i = 0; i < input.length; i += size) output.push(...resampler.push(input.subarray(i, i + size)));
  expect([...output, ...resampler.finish()]).toEqual([...resample(input, 2560 / 3, 250)]);
});
