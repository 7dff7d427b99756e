import { expect, test } from 'vitest';
import { createRandom, deriveSeed } from '../../../src-dsp/signal/random.ts';

const draw = (seed, kind, count = 20_000) => {
  const random = createRandom(seed);
  return Array.from({ length: count }, () => random[kind]());
};
const meanProduct = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0) / a.length;

test('a seed repeats, and neighbouring seeds and uses are unrelated', () => {
  expect(draw(7, 'uniform', 10)).toEqual(draw(7, 'uniform', 10));
  expect(Math.abs(meanProduct(draw(7, 'normal'), draw(8, 'normal')))).toBeLessThan(0.03);
  expect(deriveSeed(7, 'lead 1')).not.toBe(deriveSeed(7, 'lead 2'));
});

test('normal draws are white, with variance 1', () => {
  const values = draw(0, 'normal');
  expect(meanProduct(values, values)).toBeCloseTo(1, 1);
  expect(Math.abs(meanProduct(values.slice(1), values))).toBeLessThan(0.03);
});
