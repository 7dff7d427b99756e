import { expect, test } from 'vitest';
import { scratch32, scratch64, scratchCopy, withScratch } from '../../../src-dsp/signal/scratch.ts';

test('arrays of one step start as zeros and do not overlap, also in a nested step or past the capacity', () => {
  for (let step = 0; step < 2; step++) {
    withScratch(() => {
      const arrays = [scratch32(3), withScratch(() => scratch64(5)), scratch32(13_000_000), scratch64(2)];
      expect(arrays.map((array) => array.some(Boolean))).toEqual([false, false, false, false]);
      arrays.forEach((array, a) => array.fill(a + 1));
      expect(arrays.map((array) => [array[0], array.at(-1)])).toEqual([1, 2, 3, 4].map((a) => [a, a]));
    });
  }
});

test('an array made outside a step is its own, even after a step has failed', () => {
  expect(() =>
    withScratch(() => {
      throw new Error('failed');
    }),
  ).toThrow('failed');
  const kept = scratchCopy(Float32Array.of(1, 2));
  withScratch(() => scratch32(100).fill(9));
  expect([...kept, kept.buffer.byteLength]).toEqual([1, 2, 8]);
});
