import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { beatSet } from '../../../../src-dsp/model/mark.ts';
import { memorySource } from '../../../../src-dsp/model/signal-source.ts';
import { writeDataSet } from '../../../../src-main/formats/data-set.ts';
import { findRecords } from '../../../../src-main/formats/find-records.ts';
import { decodeMarkFile } from '../../../../src-main/formats/marks/read.ts';
import { openRecording } from '../../../../src-main/formats/open-recording.ts';
import { writeRecording } from '../../../../src-main/formats/write-recording.ts';
import { tempDir } from '../../../support/temp-dir.ts';
import { countsOf, described, lead, samples } from '../files.ts';

const channels = [
  lead('A1', { rateHz: 2560 / 3 }),
  lead('A2', { rateHz: 2560 / 3 }),
  lead('pulse', { rateHz: 100, role: 'ppg' }),
  lead('sound', { rateHz: 2000, role: 'doppler' }),
];
const source = memorySource(
  channels,
  channels.map(({ rateHz }, c) => Int32Array.from(samples(Math.round(3 * rateHz), c))),
);
const content = { ...source, markSets: [beatSet('fetal', [0.75, 1.5])] };
const recordLine = (file: string) => readFileSync(file, 'utf8').split('\n')[0];

test('a record for each rate has a sample a frame, and beat numbers that index the main one', async () => {
  const folder = tempDir();
  const { warnings } = await writeRecording(path.join(folder, 'a.hea'), content, { splitRates: true });
  expect(['a', 'a_100Hz', 'a_2000Hz'].map((name) => recordLine(path.join(folder, `${name}.hea`)))).toEqual([
    `a 2 ${2560 / 3} 2560`,
    'a_100Hz 1 100 300',
    'a_2000Hz 1 2000 6000',
  ]);
  expect((await decodeMarkFile(path.join(folder, 'a.fqrs'))).marks.map(({ tick }) => tick)).toEqual([640, 1280]);
  expect(warnings).toEqual([]);

  const whole = await openRecording(path.join(folder, 'a.hea'));
  expect([described(whole), await countsOf(whole), whole.comments]).toEqual([
    described(source),
    await countsOf(source),
    [],
  ]);
  expect(await whole.read(1, 2, [3, 0])).toEqual(await source.read(1, 2, [3, 0]));
  rmSync(path.join(folder, 'a_100Hz.hea'));
  expect(await openRecording(path.join(folder, 'a.hea'))).toMatchObject({
    channels: { length: 3 },
    warnings: [expect.stringMatching(/left out the channels of a_100Hz\.hea: it is missing/)],
  });
});

test('one record of several rates comes with a warning, and a comment for its readers', async () => {
  const file = path.join(tempDir(), 'a.hea');
  const { warnings } = await writeRecording(file, content);
  expect(warnings).toEqual([expect.stringMatching(/6\.6667 frames a second.*--split-rates/)]);
  expect(readFileSync(file, 'utf8')).toMatch(/^a 4 6\.6+7? 20\n.*# Several rates: .*rdsamp -H.*not frames\n/s);
  expect((await openRecording(file)).comments).toEqual([]);
});

test('a data set lists every record, and opens again as its sessions', async () => {
  const folder = tempDir();
  await writeDataSet(folder, [async () => content], 'hea', String, { splitRates: true });
  expect(readFileSync(path.join(folder, 'RECORDS'), 'utf8')).toBe('r001\nr001_100Hz\nr001_2000Hz\n');
  expect((await findRecords(folder)).records).toMatchObject([{ path: path.join(folder, 'r001.hea') }]);
});
