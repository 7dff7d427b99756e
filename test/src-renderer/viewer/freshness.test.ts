import { expect, test } from 'vitest';
import { Freshness } from '../../../src-renderer/viewer/freshness.ts';

const PHONE_CLOCK_MS = 1.7e12;

test('a page is stale before its first frame, and within 5 s of its last', () => {
  const freshness = new Freshness();
  expect(freshness.isFresh(PHONE_CLOCK_MS)).toBe(false);
  freshness.receive(500, PHONE_CLOCK_MS);
  expect([1000, 4000, -60_000].map((ms) => freshness.isFresh(PHONE_CLOCK_MS + ms))).toEqual([true, false, false]);
});

test('frames that keep coming, but ever later, are stale as they arrive', () => {
  const freshness = new Freshness();
  for (let frame = 0; frame <= 20; frame++) freshness.receive(200 * frame, PHONE_CLOCK_MS + 400 * frame);
  expect(freshness.isFresh(PHONE_CLOCK_MS + 400 * 20)).toBe(false);
});

test('a day of clock drift is not a stall', () => {
  const freshness = new Freshness();
  const phoneAt = (ms) => PHONE_CLOCK_MS + 1.0002 * ms;
  for (let ms = 0; ms <= 86_400_000; ms += 1000) freshness.receive(ms, phoneAt(ms));
  expect(freshness.isFresh(phoneAt(86_400_000))).toBe(true);
});
