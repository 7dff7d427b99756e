import { expect, test } from 'vitest';
import { movingMean, windowOf } from '../../../src-dsp/signal/moving-mean.ts';

const means = (values: number[], windowSamples: number, minKnownShare?: number) => [
  ...movingMean(Float32Array.from(values), windowSamples, minKnownShare),
];

test('the window is centred, and shrinks at the ends', () => {
  expect(means([0, 3, 6, 9], windowOf(1))).toEqual([1.5, 3, 6, 7.5]);
  expect(means([1, 3], windowOf(5))).toEqual([2, 2]);
});

test('an even window has its extra sample before', () => expect(means([0, 2, 4, 6], 2)).toEqual([0, 1, 3, 5]));

test('unknown samples are left out, until too few remain', () => {
  expect(means([2, NaN, 4, NaN, NaN, NaN], 3)).toEqual([2, 3, 4, 4, NaN, NaN]);
  expect(means([2, NaN, 4, NaN, NaN, NaN], 3, 0.5)).toEqual([2, 3, NaN, NaN, NaN, NaN]);
});
