import { expect, test } from 'vitest';
import { BiquadFilter, bandPass, butterworth, filterZeroPhase, notch } from '../../../src-dsp/signal/biquad.ts';

const tone = (hz) => Float32Array.from({ length: 4000 }, (_, i) => Math.sin((2 * Math.PI * hz * i) / 500));
const gainAt = (sections, hz) => Math.hypot(...new BiquadFilter(sections).run(tone(hz)).slice(2000)) / Math.sqrt(1000);

test.each([1, 2, 3, 4])('a Butterworth filter of order %i is 3 dB down at its cutoff', (order) => {
  expect(gainAt(butterworth('lowpass', order, 20, 500), 20)).toBeCloseTo(Math.SQRT1_2, 3);
  expect(gainAt(butterworth('highpass', order, 20, 500), 20)).toBeCloseTo(Math.SQRT1_2, 3);
});

test('a notch removes its centre and keeps the rest', () => {
  expect(gainAt(notch(50, 2, 500), 50)).toBeLessThan(1e-4);
  expect(gainAt(notch(50, 2, 500), 30)).toBeCloseTo(1, 2);
});

test('an offset causes no start-up transient', () => {
  const output = new BiquadFilter(bandPass(2, 1, 40, 500)).run(new Float32Array(100).fill(300_000));
  expect(Math.max(...output.map(Math.abs))).toBeLessThan(0.01);
});

test('zero-phase filtering leaves a passband tone in place', () => {
  const input = tone(15);
  const output = filterZeroPhase(bandPass(2, 1, 100, 500), input);
  for (let i = 1000; i < 1100; i++) expect(output[i]).toBeCloseTo(input[i], 2);
});
