import { expect, test } from 'vitest';
import { complexesOf } from '../../../../src-dsp/engine/twins/complexes.ts';
import { Probe } from '../../../../src-dsp/engine/twins/probe.ts';
import { SIGNATURE_REACH } from '../../../../src-dsp/engine/twins/signature.ts';
import { createRandom } from '../../../../src-dsp/signal/random.ts';

const LENGTH = 2500;
/** Each twin's height on three leads. They are much alike, which is the hard case. */
const HEIGHTS = [
  [18, 12, -6],
  [13, 11, -2],
];
const wave = (samples: number) => (1 - (samples / 2.2) ** 2) * Math.exp(-((samples / 2.2) ** 2) / 2);
const signatures = HEIGHTS.map((heights) =>
  heights.map((height) =>
    Float32Array.from({ length: 2 * SIGNATURE_REACH + 1 }, (_, i) => height * wave(i - SIGNATURE_REACH)),
  ),
);
const train = (first: number, interval: number) => Array.from({ length: 20 }, (_, i) => first + i * interval);

function complexesIn(truth: number[][], tracked: number[][], maternal: number[] = []) {
  const random = createRandom(1);
  const bands = HEIGHTS[0].map((_, c) => ({
    signal: Float32Array.from({ length: LENGTH }, (_, i) =>
      truth.reduce(
        (sum, beats, k) => beats.reduce((own, at) => own + HEIGHTS[k][c] * wave(i - at), sum),
        random.normal(),
      ),
    ),
    usable: new Uint8Array(LENGTH).fill(1),
  }));
  return complexesOf(new Probe(bands, signatures), tracked, maternal);
}

test.each([-2.5, 0, 4, 30])('a second train %d samples from a lone heart is its shadow, and no heart', (offset) => {
  const beats = train(100, 110);
  const complexes = complexesIn([beats, []], [beats, train(100 + offset, 110)]);
  expect(complexes).toHaveLength(beats.length);
  expect(complexes.every(({ lean }) => lean > 0)).toBe(true);
});

test.each([0, 2.5, 9])('twins that beat %d samples apart are both kept', (offset) => {
  const truth = [train(100, 110), train(100 + offset, 110)];
  expect(complexesIn(truth, truth)).toHaveLength(40);
});

test('overlapping beats that were tracked the wrong way round lean to their true owners, at their true times', () => {
  const truth = [train(100, 110), train(107, 110)];
  const [earlier, later] = complexesIn(truth, truth.toReversed());
  expect([earlier.lean > 0, later.lean < 0]).toEqual([true, true]);
  expect(Math.abs(earlier.positions[0] - 100)).toBeLessThanOrEqual(0.5);
  expect(Math.abs(later.positions[1] - 107)).toBeLessThanOrEqual(0.5);
});

test('a train in step with the mother is kept only if it has a twin’s shape', () => {
  const [beats, maternal] = [train(100, 115), train(135, 115)];
  expect(complexesIn([[], []], [[], beats], maternal)).toHaveLength(0);
  expect(complexesIn([[], beats], [[], beats], maternal)).toHaveLength(beats.length);
});
