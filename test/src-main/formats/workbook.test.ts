import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { described, opened, samples, valuesOf } from './files.ts';
import { type Cell, workbookBytes } from './workbook-bytes.ts';

const LEAD = samples(500, 0, 10);

test('the longest sheet is read as a table, unless another is named', async () => {
  const data: Cell[][] = [
    ['Visit 2'],
    [],
    ['time (s)', 'AECG1 (µV)'],
    ...LEAD.map((value, i) => [i / 250, i === 5 ? { error: '#N/A' } : value]),
  ];
  const files = {
    'a.xlsx': workbookBytes({
      Short: [
        ['t (s)', 'FHR'],
        [0, 140],
        [0.25, 141],
      ],
      Data: data,
    }),
  };
  const recording = await opened(files);
  expect([described(recording), recording.durationSeconds]).toEqual(['AECG1:abdominal:uV', 2]);
  expect(await valuesOf(recording)).toEqual([LEAD.map((value, i) => (i === 5 ? null : value))]);
  expect(recording.warnings).toEqual([expect.stringMatching(/read only "Data"/)]);
  expect(await valuesOf(await opened(files, { part: 'Short' }))).toEqual([[140, 141]]);
});

test.each([4, 250, 1000])('dates give %d Hz and the start', async (rateHz) => {
  const data = LEAD.map((value, i) => [{ days: 45_365.5 + i / rateHz / 86_400 }, value]);
  const recording = await opened({ 'a.xlsx': workbookBytes({ Data: [['time', 'ECG'], ...data] }) });
  expect(recording).toMatchObject({
    channels: { 0: { rateHz } },
    start: { date: { year: 2024, month: 3, day: 14 }, secondsOfDay: 43_200 },
  });
  expect((await valuesOf(recording))[0]).toEqual(LEAD);
});

test('an empty cell keeps its place in a lone column', async () => {
  const holed = LEAD.map((value, i) => (i === 9 ? null : value));
  expect(
    await valuesOf(await opened({ 'a.xlsx': workbookBytes({ Data: holed.map((value) => [value]) }) }, { rateHz: 250 })),
  ).toEqual([holed]);
});

test.each([
  [workbookBytes({ Data: [] }), /sheets are empty/],
  [workbookBytes({ Data: [[1]] }).subarray(0, 300), /damaged, cut short/],
  [zipSync({ 'letter.txt': strToU8('Dear') }), /not a workbook/],
])('workbook %# is refused with its cause', async (bytes, cause) => {
  await expect(opened({ 'a.xlsx': bytes })).rejects.toThrow(cause);
});
