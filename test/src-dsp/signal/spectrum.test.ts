import { expect, test } from 'vitest';
import { powerSpectrum } from '../../../src-dsp/signal/spectrum.ts';

test("a sine's power lies at its frequency and sums to its mean square, whatever the offset", () => {
  const sine = Float32Array.from({ length: 8000 }, (_, i) => 500 + 4 * Math.sin((2 * Math.PI * 50 * i) / 1000));
  const { density, stepHz } = powerSpectrum(sine, 1000, 1024);
  expect(Math.abs(density.indexOf(Math.max(...density)) * stepHz - 50)).toBeLessThan(stepHz);
  expect(density.reduce((a, b) => a + b) * stepHz).toBeCloseTo(8, 2);
});
