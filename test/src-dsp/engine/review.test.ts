import { describe, expect, test } from 'vitest';
import { cancelMother, redetect, scalpBeats } from '../../../src-dsp/engine/review.ts';
import { scoreBeats } from '../../../src-dsp/scoring/match.ts';
import { readCase, simulatedCase } from '../../support/engine/cases.ts';
import { timesOf } from '../../support/engine/measures.ts';
import { dataPath, hasSharedData } from '../../support/shared-data.ts';

const signal = await simulatedCase('normal', { seconds: 30 });

test('cancelling by marks that are a few milliseconds off still removes the mother', async () => {
  const mother = await simulatedCase('mother-only', { seconds: 30 });
  const tallest = (marks) =>
    Math.max(...cancelMother(mother.leads, mother.rateHz, marks).leads[0].slice(250, 7000).map(Math.abs));
  expect(tallest(mother.maternal.map((time, i) => time + 0.005 * ((i % 3) - 1)))).toBeLessThan(0.2 * tallest([]));
});

test.each(['fetal', 'maternal'] as const)('three confirmed %s beats are kept and teach the rest', (heart) => {
  const confirmedSeconds = signal[heart].slice(10, 13);
  const found = timesOf(redetect({ ...signal, heart, maternalSeconds: signal.maternal, confirmedSeconds }));
  expect(found).toEqual(expect.arrayContaining(confirmedSeconds));
  expect(scoreBeats(signal[heart], found).f1).toBeGreaterThan(98);
});

test('with nothing confirmed, noise gives no beats', async () => {
  const noise = await simulatedCase('white-noise', { seconds: 30 });
  expect(redetect({ ...noise, heart: 'fetal', maternalSeconds: [], confirmedSeconds: [] })).toEqual([]);
});

describe.skipIf(!hasSharedData)('a real scalp lead', () => {
  test('gives the reference beats', async () => {
    const scalp = await readCase(dataPath('adfecgdb', 'r04.edf'), (channel) => channel.role === 'scalp', 60);
    expect(scoreBeats(scalp.fetal, timesOf(scalpBeats(scalp.leads[0], scalp.rateHz))).f1).toBeGreaterThan(99);
  });
});
