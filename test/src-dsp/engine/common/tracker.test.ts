import { expect, test } from 'vitest';
import { FETAL_RHYTHM } from '../../../../src-dsp/engine/fetal/rhythm.ts';
import { positionsOf, track } from '../../../../src-dsp/engine/common/tracker.ts';

const peaks = (positions, reward) => positions.map((position) => ({ position, reward }));
const tracked = (...groups) =>
  track(
    groups.flat().sort((a, b) => a.position - b.position),
    FETAL_RHYTHM,
  );
const steady = Array.from({ length: 20 }, (_, i) => 100 + 110 * i);

test('a faint beat in rhythm wins over a taller peak out of it', () => {
  const faint = steady.map((position, i) => ({ position, reward: i === 10 ? 1 : 6 }));
  expect(positionsOf(tracked(faint, peaks([steady[10] + 30], 7)))).toEqual(steady);
});

test('a plain early beat keeps its time, and nothing is put where the rhythm expected one', () => {
  const beats = steady.with(10, steady[10] - 40);
  expect(positionsOf(tracked(peaks(beats, 18), peaks([steady[10]], -5)))).toEqual(beats);
});

test('a long silence ends one chain and starts another', () => {
  const later = steady.map((position) => position + 4000);
  expect(tracked(peaks(steady, 8), peaks(later, 8)).map((chain) => chain.beats.length)).toEqual([20, 20]);
});

test('peaks that are likelier noise make no chain', () => expect(tracked(peaks(steady, 0.5))).toEqual([]));
