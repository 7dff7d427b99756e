import { expect, test } from 'vitest';
import { formatCount, formatDuration, formatElapsed, formatNumber, NO_VALUE } from '../../../src-renderer/ui/format.ts';

test('a place in a recording never reads 60 seconds', () => {
  expect([formatElapsed(59.9), formatElapsed(59.9996, 3), formatElapsed(3725.25, 2)]).toEqual([
    '0:59',
    '1:00.000',
    '1:02:05.25',
  ]);
});

test('a duration is as exact as its size deserves', () => {
  expect([45, 330, 1210, 3590, 7500].map(formatDuration)).toEqual(['45 s', '5 min 30 s', '20 min', '1 h', '2 h 5 min']);
});

test('an unknown number is dashes, never zero', () => {
  expect([NaN, null, undefined].map((value) => formatNumber(value))).toEqual([NO_VALUE, NO_VALUE, NO_VALUE]);
  expect([formatCount(1, 'beat'), formatCount(1200, 'beat')]).toEqual(['1 beat', '1,200 beats']);
});
