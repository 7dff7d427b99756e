import { describe, expect, it } from 'vitest';
import { nstProgress } from '../../../../src-dsp/wording/verdict-words.ts';
import { dip, during, lively, readCourses } from '../../../support/traces.ts';

const calm = (t) => 135 + 0.7 * lively(t);
/** Rises at these minutes. */
function rises(minutes, { bpm = 22, up = 10, hold = 20 } = {}, base = calm) {
  return (t) => minutes.reduce((rate, minute) => rate + dip(60 * minute, up, hold, up, bpm)(t), base(t));
}
function test(minutes, fhr, weeks = 36, more = {}) {
  const antenatal = { gestationDays: 7 * weeks, movements: more.movements };
  return readCourses(minutes, { fhr, mhr: more.mhr }, { antenatal }).summary.nst;
}
const adverse = ({ checks }) => checks.filter(({ finding }) => finding === 'adverse').map(({ id }) => id);
const small = rises([5, 12], { bpm: 12, up: 5, hold: 10 }, (t) => 135 + lively(t) / 3);

describe('the non-stress test', () => {
  it.each([
    ['reactive', 'two accelerations', 20, rises([5, 12]), 36],
    ['reactive', 'two in the second half', 45, rises([30, 42]), 36],
    ['reactive', 'two prolonged ones', 30, rises([5, 18], { hold: 150 }), 36],
    ['incomplete', 'one in 39 minutes', 39, rises([5]), 36],
    ['non-reactive', 'one in 40 minutes', 40, rises([5]), 36],
    ['non-reactive', 'two that are 25 minutes apart', 45, rises([5, 30]), 36],
    ['reactive', 'small ones at 31 weeks', 40, small, 31],
    ['non-reactive', 'small ones at 32 weeks', 40, small, 32],
    ['non-reactive', 'spikes of 8 s', 40, rises([5, 9, 12, 15], { up: 3, hold: 2 }), 36],
    ['non-reactive', 'rises that take 90 s', 40, rises([5, 12], { up: 90, hold: 0 }), 36],
    ['non-reactive', 'rises that take 70 s', 40, rises([5, 12], { up: 70, hold: 10 }), 36],
    ['reactive', 'rises that take 28 s', 20, rises([5, 12], { up: 28, hold: 10 }), 36],
    ['non-reactive', 'a sinusoidal pattern', 40, (t) => 135 + 13 * Math.sin((2 * Math.PI * t) / 20), 30],
    ['incomplete', 'an hour that is mostly lost', 60, during(1200, 3600, () => NaN, calm), 36],
    ['incomplete', 'no signal', 45, () => NaN, 36],
  ])('is %s for %s', (result, _, minutes, fhr, weeks) => {
    expect(test(minutes, fhr, weeks).result).toBe(result);
  });

  it("does not count the mother's accelerations", () => {
    const fhr = rises([5, 12]);
    expect(test(20, fhr, 36, { mhr: during(200, 900, fhr, () => 90) }).result).toBe('incomplete');
  });

  it('counts as it goes', () => {
    expect(nstProgress(test(14, rises([5])))).toBe('1 of 2 accelerations, 14 min');
    expect(nstProgress(test(28, rises([5])))).toBe('0 of 2 accelerations, 28 min');
  });

  it('is reassuring only with 20 minutes and nothing adverse', () => {
    expect(test(20, rises([5, 12]), 36, { movements: 2 }).isReassuring).toBe(true);
    expect(test(14, rises([5, 12]))).toMatchObject({ result: 'reactive', isReassuring: false });
  });

  it.each([
    ['decelerations', (t) => calm(t) - dip(1000, 15, 60, 15, 30)(t), {}],
    ['signal', during(900, 1200, () => NaN, calm), {}],
    ['baseline', (t) => calm(t) + 35, {}],
    ['variability', (t) => 135 + lively(t) / 5, {}],
    ['movements', calm, { movements: 0 }],
  ])('stays reactive, without a tick, for adverse %s', (id, base, more) => {
    const nst = test(25, rises([5, 12], {}, base), 36, more);
    expect(nst).toMatchObject({ result: 'reactive', isReassuring: false });
    expect(adverse(nst)).toContain(id);
  });

  it('holds STV against the limits for her age', () => {
    const fhr = (t) => 60_000 / (Math.floor(t / 3.75) % 2 ? 432.8 : 430);
    const stv = (weeks) => test(20, fhr, weeks).checks.find(({ id }) => id === 'stv').measured;
    expect([stv(28), stv(29)]).toEqual(['2.8 ms; borderline, under 3.5', '2.8 ms; low, under 3']);
  });

  it('gives the capacities of a sine as its formula has them', () => {
    // Half the mean absolute difference of two neighbouring 10 s means of a sine with a period of 40 s.
    const expected = (5 * (Math.sin(Math.PI / 4) / (Math.PI / 4)) * Math.SQRT2 * (2 / Math.PI)) / 2;
    const nst = test(20, (t) => 135 + 5 * Math.sin((2 * Math.PI * t) / 40));
    expect(nst.accelerationCapacityBpm).toBeCloseTo(expected, 1);
    expect(nst.decelerationCapacityBpm).toBeCloseTo(expected, 1);
  });
});
