import { expect, test } from 'vitest';
import { areTwoHearts, isSustained } from '../../../../src-dsp/engine/twins/independence.ts';

const train = (first: number, interval: number, count = 50, isLinked: (beat: number) => boolean = () => true) =>
  Array.from({ length: count }, (_, i) => ({
    position: first + i * interval,
    confidence: 1,
    follows: i > 0 && isLinked(i),
  }));

test('trains that drift past each other are two hearts, even 3 bpm apart', () => {
  expect(areTwoHearts(train(0, 107), train(20, 105), false)).toBe(true);
});

test.each([
  ['a wave that keeps its distance', train(30, 107)],
  ['ectopic beats outside the refractory time', train(55, 3 * 107, 16)],
  ['the same heart after it has turned', train(50 * 107, 107)],
])('%s: no second heart', (_, second) => {
  expect(areTwoHearts(train(0, 107), second, false)).toBe(false);
});

test('a train that comes in snatches, or has only just begun, is not sustained', () => {
  expect(isSustained(train(0, 107), 6000)).toBe(true);
  expect(
    isSustained(
      train(0, 107, 50, (i) => i % 3 > 0),
      6000,
    ),
  ).toBe(false);
  expect(isSustained(train(4500, 107, 12), 6000)).toBe(false);
  expect(isSustained(train(0, 107, 12), 1500)).toBe(true);
});
