import fc from 'fast-check';
import { expect, test } from 'vitest';
import { convolve, correlate, filterCentred } from '../../../src-dsp/signal/convolution.ts';
import { createRandom } from '../../../src-dsp/signal/random.ts';

test('short and long kernels give the sum that defines convolution', () => {
  const check = (sampleCount: number, tapCount: number) => {
    const random = createRandom(sampleCount);
    const [samples, taps] = [sampleCount, tapCount].map((length) => Array.from({ length }, () => random.normal()));
    const output = convolve(samples, taps);
    const errors = output.map((value, n) => value - taps.reduce((sum, tap, k) => sum + tap * (samples[n - k] ?? 0), 0));
    expect(output).toHaveLength(sampleCount + tapCount - 1);
    expect(Math.hypot(...errors)).toBeLessThan(1e-9);
  };
  fc.assert(fc.property(fc.integer({ min: 1, max: 2500 }), fc.integer({ min: 1, max: 200 }), check), {
    seed: 1,
    numRuns: 30,
  });
});

test('a centred filter neither delays a pulse nor rings on an offset', () => {
  const samples = new Float32Array(500).fill(1000);
  samples[250] += 101;
  const output = filterCentred(samples, new Array(101).fill(1 / 101));
  expect([0, 199, 200, 300, 301, 499].map((i) => Math.round(output[i]))).toEqual([1000, 1000, 1001, 1001, 1000, 1000]);
});

test("a correlation peaks where the template's anchor lies", () => {
  const template = Float32Array.of(1, -2, 5, 3);
  const samples = new Float32Array(40);
  samples.set(template, 20);
  const match = correlate(samples, template, 2);
  expect(match.indexOf(Math.max(...match))).toBe(22);
});
