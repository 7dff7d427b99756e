import { expect, it } from 'vitest';
import { presentRate } from '../../../../src-main/ward/bed/numerals.ts';

const beatsAt = (...times: number[]) => times.map((seconds, b) => ({ seconds, confidence: 1, follows: b > 0 }));

it('is the rate of the newest beats, whatever one odd interval says', () => {
  expect(presentRate(beatsAt(0, 1, 2, 2.5, 3, 3.25), 3)).toBe(120);
});

it('is nothing once the beats are old, too few or broken', () => {
  const beats = beatsAt(0, 0.5, 1, 1.5);
  expect(presentRate(beats, 1.6)).toBeNull();
  expect(presentRate(beats.slice(1), 0)).toBeNull();
  expect(presentRate(beats.with(2, { ...beats[2], follows: false }), 0)).toBeNull();
});
