import { expect, test } from 'vitest';
import { matchBeats, scoreBeats } from '../../../src-dsp/scoring/match.ts';

test('pairs beats one to one within 50 ms, edge included', () => {
  expect(matchBeats([1, 1.5, 2], [1.05, 1.49, 1.51, 2.06])).toEqual({
    pairs: [
      [0, 0],
      [1, 1],
    ],
    missed: [2],
    extra: [2],
  });
});

test('leaves out test beats before, after and in gaps of the reference', () => {
  const score = scoreBeats([1, 1.5, 5, 5.5], [0.5, 1, 1.5, 3, 5, 5.25, 5.5, 6]);
  expect(score).toMatchObject({ truePositives: 4, falsePositives: 1, falseNegatives: 0, precision: 80 });
});

test('scores an empty test as 0', () => {
  expect(scoreBeats([1, 2], [])).toMatchObject({ f1: 0, falseNegatives: 2, timingErrorMs: null });
});
