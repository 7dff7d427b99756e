import { beforeAll, describe, expect, test } from 'vitest';
import { mean } from '../../../src-dsp/signal/statistics.ts';
import { type Case, cincCases, eachLead, labourCases, readCase, runEngine } from '../../support/engine/cases.ts';
import { drowned } from '../../support/engine/faint.ts';
import { fetalShare, maternalF1, meanF1, medianIntervalErrorMs, scoreCase } from '../../support/engine/measures.ts';
import {
  adultCases,
  chestCases,
  maternalEctopicsCase,
  realPartsCase,
  RHYTHMS,
} from '../../support/engine/real-parts.ts';
import { ROUGH } from '../../support/engine/rough.ts';
import { dataPath, hasSharedData } from '../../support/shared-data.ts';

// The benchmarks run every case in full; these hold floors on enough of them to catch a regression.
describe.skipIf(!hasSharedData)('on real records', () => {
  let cinc: Case[];
  let labour: Case[];
  const some = (every: number) => cinc.filter((_, i) => i % every === 0);
  beforeAll(async () => {
    [cinc, labour] = [await cincCases(), await labourCases()];
  });

  test('fetal F1 on cinc2013', () => expect(meanF1(cinc)).toBeGreaterThan(99.5));
  test('fetal F1 on adfecgdb', () => expect(meanF1(labour)).toBeGreaterThan(99.5));
  test('maternal F1', () => expect(maternalF1(cinc)).toBeGreaterThan(99.5));
  test('live F1', () => expect(meanF1(some(6), 'live')).toBeGreaterThan(99));
  test('RR error', () => expect(medianIntervalErrorMs(labour.slice(0, 2))).toBeLessThan(1));

  test('one lead is often silent, and seldom wrong', () => {
    const scores = cinc.flatMap(eachLead).map((signal) => scoreCase(signal));
    expect(mean(scores.map((score) => score.sensitivity))).toBeGreaterThan(72);
    expect(
      mean(scores.filter((score) => score.truePositives + score.falsePositives).map((score) => score.precision)),
    ).toBeGreaterThan(98);
  });

  test.each(Object.keys(ROUGH))('with %s', (name) => expect(meanF1(some(8).map(ROUGH[name]))).toBeGreaterThan(98));

  test.each(Object.keys(RHYTHMS))('a real beat on a real mother: %s', async (name) => {
    expect(scoreCase(await realPartsCase({ seed: 1, rhythm: RHYTHMS[name] })).f1).toBeGreaterThan(97);
  });

  test('chest leads, adults and maternal ectopics show no fetus', async () => {
    const ectopics = await Promise.all([1, 2, 3, 5].map((every, seed) => maternalEctopicsCase(seed, every)));
    for (const signals of [await chestCases(), await adultCases(180), ectopics]) {
      expect(mean(signals.map((signal) => fetalShare(signal)))).toBeLessThan(1);
    }
  });

  test.each(['a24', 'a25'])('a fetus too faint for the first guesses is found by its rhythm in %s', async (name) => {
    const signal = drowned(await readCase(dataPath('cinc2013', `${name}.hea`)), 1.6, 0);
    expect(scoreCase(signal).f1).toBeGreaterThan(90);
  });

  test('a QRS that overflows its recorder is not shown as a fetus beside her P wave', async () => {
    const adult = await readCase(dataPath('formats/wfdb/v102s.hea'), (channel) => channel.label === 'II');
    expect(fetalShare({ ...adult, roles: ['abdominal'] })).toBe(0);
  });

  test.each(['ninfea/49.hea', 'daisy/FOETAL_ECG.dat'])('a few seconds of %s show both hearts', async (file) => {
    const { fetal, maternal } = runEngine(await readCase(dataPath(file)));
    expect(maternal.length).toBeGreaterThan(10);
    expect(fetal.length).toBeGreaterThan(1.3 * maternal.length);
  });
});
