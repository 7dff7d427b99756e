import { describe, expect, it } from 'vitest';
import {
  analyzeRecording,
  createLiveEngine,
  detectBeats,
  fromSignals,
  InputError,
  readCtg,
  readSignals,
  scoreBeats,
  simulate,
} from '../../../src-dsp/index.ts';

const patient = simulate({ seconds: 20, rateHz: 250 });
const leads = await readSignals(patient);
const times = (beats) => beats.map(({ seconds }) => seconds);

describe('detectBeats', () => {
  it('gives the beats of a whole analysis, from plain arrays too', async () => {
    const { fetal, maternal } = await analyzeRecording(patient);
    expect(fetal.length).toBeGreaterThan(30);
    expect(await detectBeats(leads, 250)).toEqual({ fetal: times(fetal), maternal: times(maternal) });
    expect(
      (
        await detectBeats(
          leads.map((lead) => [...lead]),
          250,
        )
      ).fetal,
    ).toEqual(times(fetal));
  });

  it('gives a second twin’s beats when asked to, and none for a single fetus', async () => {
    const twins = simulate({ scenario: 'twins', seconds: 40, rateHz: 250 });
    const found = await detectBeats(await readSignals(twins), 250, { fetuses: 2 });
    const f1Of = (truth) => Math.max(...[found.fetal, found.fetal2].map((own) => scoreBeats(times(truth), own).f1));
    expect(Math.min(f1Of(twins.truth.fetal), f1Of(twins.truth.fetal2))).toBeGreaterThan(95);
    expect((await detectBeats(leads, 250, { fetuses: 2 })).fetal2).toEqual([]);
    await expect(detectBeats(leads, 250, { fetuses: 3 })).rejects.toThrow('must be 1 or 2, not 3');
  });

  it.each([
    [0, 0],
    [10, 1],
    [2500, 0],
    [2500, NaN],
    [2500, Infinity],
  ])('finds nothing in %d samples of %d', async (length, value) => {
    expect(await detectBeats([new Float32Array(length).fill(value)], 250)).toEqual({ fetal: [], maternal: [] });
  });
});

it('fromSignals keeps values and gaps', async () => {
  const values = [0, -1234.567, null, 0.25, NaN];
  const [read] = await readSignals(fromSignals([{ label: 'A', role: 'abdominal', rateHz: 250, values }]));
  expect(read).toEqual(Float32Array.from(values, (value) => value ?? NaN));
});

it('readCtg takes a rate of 0 as signal loss', async () => {
  const { summary } = await readCtg({ fhr: new Float32Array(2400) }, { rateHz: 2 });
  expect(summary).toMatchObject({ signalLossPercent: 100, figo: { classification: 'not enough signal' } });
});

it('scoreBeats takes times in any order', () => {
  expect(scoreBeats([2, 1, 3], [3, 1, 2]).f1).toBe(100);
});

it.each([
  [() => detectBeats([], 250), 'number of leads'],
  [() => detectBeats(leads[0], 250), 'one Float32Array for each lead'],
  [() => detectBeats([1, 2], 250), 'Lead 1 must be an array'],
  [() => detectBeats([leads[0], leads[1].subarray(1)], 250), 'Lead 2 has 4999 samples'],
  [() => detectBeats(leads, NaN), 'sample rate'],
  [() => detectBeats(leads, 250, { roles: ['abdominal'] }), '4 leads but 1 roles'],
  [() => detectBeats([leads[0]], 250, { roles: ['scalp'] }), 'not scalp'],
  [() => detectBeats(leads, 250, { method: 'unheard-of' }), 'unheard-of'],
  [() => createLiveEngine(3, 250).push(leads), 'takes 3 leads, not 4'],
  [() => readCtg({}), 'fhr must be an array'],
  [() => readSignals(patient, { role: 'toco' }), 'role toco'],
  [() => scoreBeats([1], [1], 50), 'window in seconds'],
  [() => simulate({ seconds: 5, scenario: 'unheard-of' }), 'unheard-of'],
])('refuses %s', async (call, cause) => {
  const error = await Promise.resolve()
    .then(call)
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(cause);
});
