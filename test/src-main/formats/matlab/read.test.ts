import { describe, expect, test } from 'vitest';
import { RateNeededError } from '../../../../src-main/formats/common/rate-needed.ts';
import { openRecording } from '../../../../src-main/formats/open-recording.ts';
import { dataPath, hasSharedData } from '../../../support/shared-data.ts';
import { described, opened, samples, valuesOf } from '../files.ts';
import { cell, compressed, level4File, matFile, matrix, struct, text } from './mat-bytes.ts';

const N = 300;
const LEADS = [samples(N, 0, 10), samples(N, 1, 10)];
const asRows = (leads: number[][]) => leads[0].flatMap((_, i) => leads.map((lead) => lead[i]));
const TIME = Array.from({ length: N }, (_, i) => i / 250);
const FS = matrix('fs', 1, [250]);
const UNNAMED = 'ch1:abdominal: ch2:abdominal:';

test.each([
  ['channels as rows', [FS, matrix('s', 2, asRows(LEADS))], UNNAMED],
  [
    'channels as columns, compressed',
    [matrix('ecg', N, LEADS.flat()), FS].map(compressed),
    'ecg 1:abdominal: ecg 2:abdominal:',
  ],
  [
    'a vector for each, and the time',
    [matrix('t', 1, TIME), matrix('abd', N, LEADS[0]), matrix('chest', 1, LEADS[1])],
    'abd:abdominal: chest:thoracic:',
  ],
  ['the time as the first column', [matrix('data', N, [...TIME, ...LEADS.flat()])], UNNAMED],
  ['an interval', [matrix('data', N, LEADS.flat()), matrix('isi', 1, [4]), text('isi_units', 'ms')], UNNAMED],
  [
    'a struct with labels and a unit',
    [
      struct('rec', {
        x: matrix('', 2, asRows(LEADS)),
        sampleRate: matrix('', 1, [250]),
        labels: cell('', text('', 'Abd'), text('', 'Scalp')),
        units: text('', 'µV'),
      }),
    ],
    'Abd:abdominal:uV Scalp:scalp:uV',
  ],
])('%s', async (_, variables, channels) => {
  const recording = await opened({ 'a.mat': matFile(...variables) });
  expect([described(recording), recording.channels[0].rateHz]).toEqual([channels, 250]);
  expect(await valuesOf(recording)).toEqual(LEADS);
});

test('the longest arrays are read, unless another is named', async () => {
  const files = { 'a.mat': matFile(FS, matrix('raw', 1, LEADS[0]), matrix('part', 1, LEADS[1].slice(0, 100))) };
  expect((await opened(files)).warnings[0]).toMatch(/read raw, and left out the shorter part/);
  expect(await valuesOf(await opened(files, { part: 'part' }))).toEqual([LEADS[1].slice(0, 100)]);
  await expect(opened(files, { part: 'other' })).rejects.toThrow(/no array "other"; there are: raw, part/);
});

test('a file with no rate asks for one, and one cut short keeps what is whole', async () => {
  const bytes = matFile(matrix('s', 2, asRows(LEADS)));
  await expect(opened({ 'a.mat': bytes })).rejects.toThrow(RateNeededError);
  const recording = await opened({ 'a.mat': bytes.subarray(0, -20) }, { rateHz: 250 });
  expect(await valuesOf(recording)).toEqual(LEADS.map((lead) => lead.slice(0, -2)));
  expect(recording.warnings[0]).toMatch(/cut short/);
});

test('a variable that claims more than the limit is refused before it is unpacked', async () => {
  const claim = Buffer.from(Uint32Array.of(14, 2 ** 31).buffer);
  await expect(opened({ 'a.mat': matFile(compressed(claim)) })).rejects.toThrow(/over 1 GiB/);
});

describe("wfdb2mat's pair", () => {
  const counts = Int16Array.from(asRows([samples(N), samples(N, 1)]), (count, i) => (i === 2 ? -32768 : count + 7));
  const info =
    'val has 2 rows\r\nSampling frequency: 250 Hz  Sampling interval: 0.004 sec\r\nRow\tSignal\tGain\tBase\tUnits\r\n1\tAbd 1\t10\t7\tuV\r\n2\tAbd 2\t10\t7\tmV\r\n';

  test.each([level4File(2, counts), matFile(matrix('val', 2, counts))])('%# opens by either file', async (mat) => {
    for (const files of [
      { 'am.mat': mat, 'am.info': info },
      { 'am.info': info, 'am.mat': mat },
    ]) {
      const recording = await opened(files);
      expect([described(recording), recording.durationSeconds, recording.warnings]).toEqual([
        'Abd 1:abdominal:uV Abd 2:abdominal:mV',
        1.2,
        [],
      ]);
      expect(await valuesOf(recording)).toEqual([LEADS[0].map((value, i) => (i === 1 ? null : value)), LEADS[1]]);
    }
  });

  test('says which file is missing or does not fit', async () => {
    await expect(opened({ 'am.mat': level4File(2, counts) })).rejects.toThrow(/am\.info or am\.hea/);
    await expect(opened({ 'am.info': info })).rejects.toThrow(/am\.mat is missing/);
    await expect(opened({ 'am.mat': level4File(3, counts), 'am.info': info })).rejects.toThrow(
      /2 signals, but the matrix has 3/,
    );
  });
});

test.skipIf(!hasSharedData)('the public MATLAB files open (needs the public recordings)', async () => {
  const tokarev = await openRecording(dataPath('tokarev', 'signal_03.mat'));
  expect([tokarev.durationSeconds, tokarev.channels.filter(({ role }) => role === 'abdominal').length]).toEqual([
    58, 8,
  ]);
  const ehg = await openRecording(dataPath('ehgdb', 'ice001_l_1of1m.mat'));
  expect(ehg).toMatchObject({
    durationSeconds: 500,
    channels: Array(16).fill({ role: 'ehg', gain: 131.068, unit: 'mV' }),
  });
});
