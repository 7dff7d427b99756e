import { expect, test } from 'vitest';
import { analyzeRecording } from '../../../src-dsp/analysis/analyze-recording.ts';
import { openRecording } from '../../../src-main/formats/open-recording.ts';
import { dataPath, hasSharedData } from '../../support/shared-data.ts';
import { described, hex, opened, valuesOf } from './files.ts';

test('.fhr has two fetal rates and the toco, and .fhrm the mother too', async () => {
  const fhr = await opened({ 'a.fhr': hex('00000000 0000ba01 2901 3102 0000 0000') });
  expect(await valuesOf(fhr)).toEqual([
    [0, 140.25],
    [110.5, 0],
    [20.5, 0],
    [1, 0],
  ]);
  expect([fhr.durationSeconds, fhr.start]).toEqual([0.5, undefined]);
  const fhrm = await opened({ 'a.FHRM': hex('00f15365 6202 0000 a001 2300 62') });
  expect(described(fhrm)).toBe('FHR1:fhr:bpm FHR2:fhr:bpm MHR:mhr:bpm TOCO:toco: flags:other:');
  expect(await valuesOf(fhrm)).toEqual([[152.5], [0], [104], [17.5], [0]]);
  expect([fhrm.start?.date?.year, fhrm.warnings]).toEqual([2023, [expect.stringMatching(/cut short/)]]);
});

test('another file by that name is refused', async () => {
  await expect(opened({ 'a.fhr': 'time,FHR\n0,140\n0.25,141\n' })).rejects.toThrow(/not an FHRMA \.fhr file/);
});

test.skipIf(!hasSharedData)('a trace in the second channel is read (needs the public recordings)', async () => {
  const { ctg } = await analyzeRecording(await openRecording(dataPath('fhrma-files', 'test03.fhr')));
  expect(ctg.fhr.filter(Number.isFinite).length / ctg.fhr.length).toBeGreaterThan(0.95);
});
