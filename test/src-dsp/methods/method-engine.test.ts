import { expect, test } from 'vitest';
import { FETAL_ECG_RATE_HZ } from '../../../src-dsp/engine/types.ts';
import { scoreBeats } from '../../../src-dsp/scoring/match.ts';
import { runMethod, simulatedLeads } from './support.ts';

const rateHz = 2560 / 3;
const { leads, fetal, maternal } = await simulatedLeads({ seconds: 200, rateHz, leads: 2, fetalStrength: 2 });

test('a long record settles as it goes, loses no beat at the joins, and does not depend on the chunks', async () => {
  const found = await runMethod('ts', leads, { rateHz, chunk: 7777 });
  expect([...new Set(found.updates.map(({ settledSeconds }) => Math.round(settledSeconds)))]).toEqual([
    0, 60, 120, 200,
  ]);
  expect(scoreBeats(maternal.slice(1, -1), found.maternal).f1).toBe(100);
  expect(scoreBeats(fetal, found.fetal).f1).toBeGreaterThan(99);
  expect(found.updates.reduce((count, { fetalEcg }) => count + fetalEcg.length, 0) / FETAL_ECG_RATE_HZ).toBeCloseTo(
    200,
    1,
  );
  expect((await runMethod('ts', leads, { rateHz })).fetal).toEqual(found.fetal);
});

test('a gap holds no beats, and no period spans it', async () => {
  const gapped = leads.map((lead) => ({
    ...lead,
    samples: lead.samples.slice(0, 40 * rateHz).fill(NaN, 15 * rateHz, 20 * rateHz),
  }));
  const beats = (await runMethod('ts', gapped, { rateHz })).updates.flatMap((update) => update.fetal);
  expect(beats.filter(({ seconds }) => seconds > 15 && seconds < 20)).toEqual([]);
  expect(beats.filter(({ follows }) => !follows).map(({ seconds }) => Math.floor(seconds))).toEqual([0, 20]);
});

test.each([
  ['nonesuch', {}, /no method "nonesuch".*lpst1/],
  ['ts', { colour: 'red' }, /ts has no parameter "colour". It has: lowHz/],
  ['ts', { lowHz: 'ten' }, /lowHz of ts must be a number from 0.5 to 30, not "ten"/],
  ['ts', { lowHz: '' }, /must be a number/],
  ['ts', { templateBeats: '4.5' }, /must be a whole number/],
  ['ica2', { algorithm: 'sobi' }, /one of fastica, jade/],
  ['lpst2', { taps: '1000' }, /taps must be odd/],
  ['lpst2', { fetalLowHz: 48 }, /wider than its two transitions/],
])('%s with %j is refused', async (id, parameters, message) => {
  await expect(runMethod(id, leads, { parameters })).rejects.toThrow(message);
});

test('a separation refuses one lead', async () => {
  await expect(runMethod('jade', leads.slice(0, 1))).rejects.toThrow(/at least two leads/);
});

test('a method for the mother alone still needs a lead', async () => {
  await expect(runMethod('kaiser-mhr', [])).rejects.toThrow('kaiser-mhr needs an ECG lead.');
});
