import { expect, test } from 'vitest';
import { clockBeats, countsTicks, keepsClockTime } from '../../../../src-dsp/engine/gate/clock.ts';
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

test('a clock that stops and starts out of step is known among other peaks', () => {
  const [first, second] = [beatsOf(1).slice(0, 24), beatsOf(2).slice(32)].map((run, k) => run.map((t) => t + 41 * k));
  const others = [1, 2, 3, 4, 5, 6].map((k) => first[23] + 131 * k);
  expect([...clockBeats([...first, ...others, ...second], TIMING_ERROR)]).toEqual([...first, ...second]);
});

test.each([1, 2, 3, 4, 5])('few beats of a quiet heart pass for runs of a clock (seed %d)', (seed) => {
  const beats = beatsOf(seed, (beat, noise) => 0.5 * Math.sin(beat / 5) + 0.4 * noise);
  expect(clockBeats(beats, TIMING_ERROR).size).toBeLessThan(0.4 * beats.length);
});

test('every third or fourth tick of a fast clock is known, and bigeminy and blocked beats are not', () => {
  expect(countsTicks(beatsOf(1, (beat) => (beat % 3 ? 0 : PERIOD / 3)))).toBe(true);
  expect(countsTicks(beatsOf(1, (beat, noise) => (beat % 2 ? 0 : PERIOD / 3) + noise))).toBe(false);
  expect(countsTicks(beatsOf(1, (beat) => (beat % 3 ? 0 : PERIOD)))).toBe(false);
});
