import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { writeBeatFiles } from '../../../../src-main/archive/sessions/beat-files.ts';
import { scoreFiles } from '../../../../src-main/archive/export/score.ts';
import { tempDir } from '../../../support/temp-dir.ts';
import { lead, saved } from '../../formats/files.ts';

const RECORD = { name: 'a', channels: [lead('AECG1')] };
const BEATS = { fetal: [1, 1.5, 2], maternal: [] };
const AT_500_HZ = '500\n750\n1000\n';

test('written beats state their rate, and lend it to a file that has none', async () => {
  const [fetal, maternal] = await writeBeatFiles(tempDir(), saved({ 'a.hea': '' }), RECORD, BEATS);
  const list = saved({ 'a.txt': AT_500_HZ });
  expect((await scoreFiles(list, fetal)).score.f1).toBe(100);
  expect((await scoreFiles(fetal, maternal)).score.falseNegatives).toBe(3);
  await expect(scoreFiles(maternal, fetal)).rejects.toThrow(/a.mqrs: it holds no beats/);
  await expect(scoreFiles(list, list)).rejects.toThrow(/a.txt: its sampling rate is unknown/);
  expect((await scoreFiles(list, list, { rateHz: 500 })).score.f1).toBe(100);
});

test('each file counts in the samples of the header beside it', async () => {
  const reference = saved({ 'a.fqrs': AT_500_HZ, 'a.hea': 'a 1 500\nabsent.dat 16\n' });
  const found = saved({ 'b.fqrs': '250\n375\n500\n', 'b.hea': 'b 1 250\nabsent.dat 16\n' });
  expect((await scoreFiles(reference, found)).score.f1).toBe(100);
});

test("results replace earlier results, but not a recording's reference", async () => {
  const [input, folder] = [saved({ 'a.hea': '', 'a.fqrs': AT_500_HZ }), tempDir()];
  await writeBeatFiles(folder, input, RECORD, BEATS);
  await writeBeatFiles(folder, input, RECORD, BEATS);
  await expect(writeBeatFiles(path.dirname(input), input, RECORD, BEATS)).rejects.toThrow(
    /a.fqrs already exists beside/,
  );
  expect(readFileSync(input.replace('.hea', '.fqrs'), 'utf8')).toBe(AT_500_HZ);
});
