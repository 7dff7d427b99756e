import { expect, test } from 'vitest';
import { spellsOf } from '../../../../src-dsp/engine/gate/jitter.ts';
import { createRandom } from '../../../../src-dsp/signal/random.ts';

const SEEDS = Array.from({ length: 20 }, (_, seed) => seed);

/** 150 beats about 100 samples apart, each interval times its factor and jittered by `variation`. */
function train(seed: number, factor: (beat: number) => number, variation: (beat: number) => number = () => 0.008) {
  const random = createRandom(seed);
  let time = 0;
  return Array.from(
    { length: 150 },
    (_, beat) => (time += 100 * factor(beat) * (1 + variation(beat) * random.normal())),
  );
}

const heartIntervals = (beats: number[], isCrowded = false) =>
  spellsOf(beats, isCrowded).reduce((sum, { first, last, isHeart }) => sum + (isHeart ? last - first : 0), 0);

test.each<[string, (beat: number) => number]>([
  ['a steady rhythm', () => 1],
  ['a deep deceleration', (beat) => 1 + 1.2 * Math.exp(-(((beat - 75) / 15) ** 2))],
  ['sudden halving', (beat) => (beat > 70 ? 2 : 1)],
  ['bigeminy', (beat) => (beat % 2 ? 0.67 : 1.33)],
  ['trigeminy', (beat) => [1, 0.65, 1.2][beat % 3]],
  ['blocked beats', (beat) => (beat % 5 ? 1 : 2)],
  ['a swing of 8 % with fetal breathing', (beat) => 1 + 0.08 * Math.sin(1.5 * beat)],
])('%s is a heart’s throughout', (_, factor) => {
  for (const seed of SEEDS) expect(heartIntervals(train(seed, factor))).toBeGreaterThan(145);
});

test.each([0.08, 0.12, 0.2])('intervals that vary by %f are a motor unit’s', (variation) => {
  for (const seed of SEEDS)
    expect(
      heartIntervals(
        train(
          seed,
          () => 1,
          () => variation,
        ),
      ),
    ).toBe(0);
});

test('among other spikes of its kind, a steadier train is doubted too', () => {
  for (const seed of SEEDS)
    expect(
      heartIntervals(
        train(
          seed,
          () => 1,
          () => 0.04,
        ),
        true,
      ),
    ).toBe(0);
});

test('a jittered stretch between two of a heart is cut out', () => {
  const isUnit = (beat: number) => beat >= 50 && beat < 100;
  const beats = train(
    1,
    (beat) => (isUnit(beat) ? 0.7 : 1),
    (beat) => (isUnit(beat) ? 0.15 : 0.008),
  );
  const spells = spellsOf(beats, false);
  expect(spells.map((spell) => spell.isHeart)).toEqual([true, false, true]);
  expect(Math.abs(spells[1].first - 50)).toBeLessThan(4);
  expect(Math.abs(spells[1].last - 100)).toBeLessThan(4);
});
