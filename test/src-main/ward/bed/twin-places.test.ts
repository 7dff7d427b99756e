import { expect, it } from 'vitest';
import { TwinPlaces } from '../../../../src-main/ward/bed/twin-places.ts';
import { beatsAt } from '../../../support/traces.ts';

const heart = (bpm: number) => (from: number, to: number) =>
  beatsAt(Array.from({ length: 10 * bpm }, (_, b) => (60 * b) / bpm).filter((at) => at >= from && at < to));
const [slow, fast, unseen] = [heart(131), heart(149), () => []];

const results = (first, second, from: number, to: number) => ({
  fetal: first(from, to),
  fetal2: second(from, to),
  provisionalFetal: first(to, to + 2),
  provisionalFetal2: second(to, to + 2),
  settledSeconds: to,
});

/** One engine gives 100 s. The next warms up from 70 s, and this is what is shown of it from 110 s. */
function afterRestart(before, after) {
  const places = new TwinPlaces();
  places.place(results(...before, 0, 100), 2);
  places.restart();
  places.place(results(...after, 70, 95), 2);
  places.place(results(...after, 95, 110), 2);
  return { shown: places.place(results(...after, 110, 120), 2), isUnsure: places.unsureAtSeconds !== undefined };
}

it.each([
  ['in the same order', [slow, fast], [slow, fast]],
  ['the other way round', [slow, fast], [fast, slow]],
  ['the other way round, where only one had been seen', [slow, unseen], [fast, slow]],
])('keeps each twin in its trace when a new engine finds them %s', (_, before, after) => {
  expect(afterRestart(before, after)).toEqual({ shown: results(slow, fast, 110, 120), isUnsure: false });
});

it('keeps the second twin second when a new engine finds it alone', () => {
  expect(afterRestart([slow, fast], [fast, unseen]).shown).toEqual(results(unseen, fast, 110, 120));
});

it('says so when no beat tells which twin is which', () => {
  const lost = (own) => (from, to) => own(from, Math.min(to, 60));
  expect(afterRestart([lost(slow), lost(fast)], [fast, slow]).isUnsure).toBe(true);
});
