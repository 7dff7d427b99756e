import { describe, expect, test } from 'vitest';
import { FETAL_ECG_RATE_HZ } from '../../../src-dsp/engine/types.ts';
import { scoreBeats } from '../../../src-dsp/scoring/match.ts';
import { median } from '../../../src-dsp/signal/statistics.ts';
import { SCENARIOS } from '../../../src-dsp/simulation/scenarios.ts';
import { type Case, runEngine, simulatedCase } from '../../support/engine/cases.ts';
import { watchLive } from '../../support/engine/live.ts';
import { fetalShare, scoreCase, timesOf } from '../../support/engine/measures.ts';

import { DROPOUTS, withDropout } from '../../support/engine/rough.ts';

const MODES = ['offline', 'live'] as const;
const normal = await simulatedCase('normal', { seconds: 40 });
const changed = (signal: Case, change): Case => ({
  ...signal,
  leads: signal.leads.map((lead, c) => lead.map((value, i) => change(value, i / signal.rateHz, c))),
});

describe.each(MODES)('%s', (mode) => {
  test.each(['mother-only', 'maternal-ectopics', 'white-noise', 'drifting-noise', 'mains-only', 'flat'])(
    '%s gives no fetal beat',
    async (scenario) => {
      expect(fetalShare(await simulatedCase(scenario, { seconds: 45 }), mode)).toBe(0);
    },
  );

  test.each(['heart-block', 'tachycardia', 'halving', 'ectopics', 'deceleration', 'turning-fetus'])(
    'follows %s',
    async (scenario) => {
      expect(scoreCase(await simulatedCase(scenario, { seconds: 80 }), mode).f1).toBeGreaterThan(97);
    },
  );

  test('any chunking gives the same result', async () => {
    const signal = changed(
      await simulatedCase('normal', { seconds: mode === 'live' ? 15 : 70, rateHz: 2560 / 3 }),
      (value, t, c) => (c === 1 && t % 3 < 0.1 ? NaN : value),
    );
    const joined = (chunkSeconds) => {
      const { updates, ...found } = runEngine(signal, mode, chunkSeconds);
      return { ...found, ecg: updates.flatMap((update) => [...update.fetalEcg]) };
    };
    expect(joined(0.013)).toEqual(joined(1000));
  });

  test('no interval spans a gap in the samples', () => {
    const { fetal, maternal } = runEngine(
      changed(normal, (value, t) => ((t > 20.1 && t < 20.13) || (t > 25 && t < 25.3) ? NaN : value)),
      mode,
    );
    for (const beats of [fetal, maternal]) {
      for (const gap of [20.11, 25.1]) expect(beats.find((beat) => beat.seconds > gap).follows).toBe(false);
    }
  });

  test.each([0, 0.01, 1, 3])('a record of %f s is judged second by second', (seconds) => {
    const { quality } = runEngine(
      { ...normal, leads: normal.leads.map((lead) => lead.subarray(0, seconds * normal.rateHz)) },
      mode,
    );
    expect(quality.map(({ second }) => second)).toEqual([...Array(Math.floor(seconds)).keys()]);
  });
});

test('ectopic beats of another shape are found in the pauses that they leave', async () => {
  const { ectopics } = SCENARIOS;
  const signal = await simulatedCase(
    { ...ectopics, fetus: { ...ectopics.fetus, ectopicOrigin: 'ventricular' } },
    { seconds: 60 },
  );
  expect(scoreCase(signal).f1).toBeGreaterThan(97);
});

test.each(Object.keys(DROPOUTS))('a long dropout (%s) is a gap, and spoils nothing around it', async (kind) => {
  const signal = withDropout(await simulatedCase('normal', { seconds: 60 }), kind, 10, 45);
  const times = timesOf(runEngine(signal).fetal);
  expect(times.filter((time) => time > 10.5 && time < 44.5)).toEqual([]);
  expect(scoreBeats(signal.fetal, times).f1).toBeGreaterThan(95);
});

test('noise gives no maternal beat either', async () => {
  expect(runEngine(await simulatedCase('white-noise', { seconds: 30 })).maternal).toEqual([]);
});

test('a fetus larger than its mother is still the fetus', async () => {
  const signal = await simulatedCase('normal', { seconds: 40, fetalStrength: 25 });
  const { fetal, maternal } = runEngine(signal);
  expect(scoreBeats(signal.fetal, timesOf(fetal)).f1).toBeGreaterThan(98);
  expect(scoreBeats(signal.maternal, timesOf(maternal)).f1).toBeGreaterThan(98);
});

test.each([1, 2, 8, 32])('works from %i leads', async (leads) => {
  expect(
    scoreCase(await simulatedCase('normal', { seconds: 30, leads, chestLeads: leads > 2 ? 2 : 0 })).f1,
  ).toBeGreaterThan(98);
});

test('the unit of the samples does not matter', () => {
  for (const scale of [1e-6, 1e4]) expect(scoreCase(changed(normal, (value) => value * scale)).f1).toBeGreaterThan(99);
});

test('intervals are finer than a sample', async () => {
  const signal = await simulatedCase('normal', { seconds: 30, rateHz: 250 });
  const errors = runEngine(signal).fetal.map(
    ({ seconds }) => seconds - signal.fetal.find((time) => Math.abs(time - seconds) < 0.05),
  );
  expect(median(errors.slice(1).map((error, i) => Math.abs(error - errors[i])))).toBeLessThan(0.0005);
});

test('each lead has its state, in the order given', () => {
  const spoil = (value, t, c) => (t < 10 || t > 20 ? value : [NaN, 3000, 0, value + 200 * Math.sin(1e5 * t * t)][c]);
  const signal = changed({ ...normal, roles: ['thoracic', 'abdominal', 'abdominal', 'abdominal'] }, spoil);
  const { quality } = runEngine(signal);
  expect(quality[15].leadStates).toEqual(['off', 'saturated', 'flat', 'noisy']);
  expect(quality[15].fetal).toBe(0);
  expect(quality[30].leadStates).toEqual(['good', 'good', 'good', 'good']);
  expect(quality[30].fetal).toBeGreaterThan(0.9);
});

test('the fetal ECG is as long as the record and peaks at the beats', () => {
  const ecg = runEngine(normal).updates.flatMap((update) => [...update.fetalEcg]);
  expect(ecg).toHaveLength(40 * FETAL_ECG_RATE_HZ);
  const atBeats = normal.fetal.map((time) => ecg[Math.round(time * FETAL_ECG_RATE_HZ)]);
  expect(median(atBeats)).toBeGreaterThan(5 * median(ecg.map(Math.abs)));
});

describe('live', () => {
  test('a beat shows within 1 s and settles within 3 s; the first rate comes within 10 s', () => {
    const { shown, settled, secondsToRate } = watchLive(normal);
    const delays = (beats) => beats.filter(({ seconds }) => seconds > 10).map(({ seconds, now }) => now - seconds);
    expect(delays(shown).length).toBeGreaterThan(60);
    expect(Math.max(...delays(shown))).toBeLessThan(1);
    expect(Math.max(...delays(settled))).toBeLessThan(3);
    expect(secondsToRate()).toBeLessThan(10);
  });

  test('a new beat that lies under the mother’s shows as soon as any other', async () => {
    const signal = await simulatedCase('normal', { seed: 5, seconds: 40 });
    const covered = watchLive(signal).shown.filter(
      ({ seconds }) => seconds > 10 && signal.maternal.some((hers) => Math.abs(hers - seconds) < 0.015),
    );
    expect(covered.length).toBeGreaterThan(0);
    for (const { seconds, now } of covered) expect(now - seconds).toBeLessThan(1);
  });

  test('later samples never change a settled beat', () => {
    const before = (beats) => beats.filter((beat) => beat.seconds < 22);
    const whole = runEngine(normal, 'live');
    const cut = runEngine(
      { ...normal, leads: normal.leads.map((lead) => lead.subarray(0, 25 * normal.rateHz)) },
      'live',
    );
    expect(before(cut.fetal).length).toBeGreaterThan(30);
    expect(before(cut.fetal)).toEqual(before(whole.fetal));
    expect(before(cut.maternal)).toEqual(before(whole.maternal));
  });

  test('beats stop with the fetal signal, and return within 10 s of it', async () => {
    const { shown, secondsToRate } = watchLive(await simulatedCase('fetal-loss', { seconds: 75 }));
    expect(shown.filter(({ seconds }) => seconds > 33 && seconds < 59)).toEqual([]);
    expect(secondsToRate(60)).toBeLessThan(10);
  });
});

test.each([5, 7])('a beat lost under the mother’s leaves a gap, not half the rate (seed %d)', async (seed) => {
  const { fetal } = runEngine(await simulatedCase('normal', { seed, leads: 8, seconds: 14, rateHz: 500 }), 'live');
  const periods = fetal.flatMap((beat, i) => (beat.follows ? [beat.seconds - fetal[i - 1].seconds] : []));
  expect(periods.length).toBeGreaterThan(20);
  expect(Math.max(...periods)).toBeLessThan(0.6);
});
