import { expect, test } from 'vitest';
import { keepsClockTime } from '../../../../src-dsp/engine/gate/clock.ts';
import { createRandom } from '../../../../src-dsp/signal/random.ts';

const PERIOD = 105.3;
/** In samples: 0.8 ms. */
const TIMING_ERROR = 0.2;

function beatsOf(seed: number, change: (beat: number, noise: number) => number = () => 0) {
  const random = createRandom(seed);
  let time = 0;
  return Array.from(
    { length: 56 },
    (_, beat) => (time += PERIOD + change(beat, random.normal())) + TIMING_ERROR * random.normal(),
  );
}

test.each([1, 2, 3, 4, 5])('a clock is known through noise, missed ticks and a stray peak (seed %d)', (seed) => {
  const ticks = beatsOf(seed).filter((_, beat) => beat % 17 !== 5);
  ticks[30] += 9;
  expect(keepsClockTime(ticks, TIMING_ERROR)).toBe(true);
});

test.each([1, 2, 3, 4, 5])('a heart with almost no variability is no clock (seed %d)', (seed) => {
  // Half a beat a minute of slow change, and 1 ms from beat to beat.
  expect(
    keepsClockTime(
      beatsOf(seed, (beat, noise) => 0.2 * Math.sin(beat / 8) + 0.25 * noise),
      TIMING_ERROR,
    ),
  ).toBe(false);
});

test('nor is a faint one that swings about a fixed mean', () => {
  expect(
    keepsClockTime(
      beatsOf(1, (beat) => 1.2 * Math.sin(1.6 * beat)),
      0.5,
    ),
  ).toBe(false);
});
