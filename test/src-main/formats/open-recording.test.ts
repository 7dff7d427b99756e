import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memorySource } from '../../../src-dsp/model/signal-source.ts';
import { retimed } from '../../../src-main/formats/corrections.ts';
import { edfBytes } from './edf/edf-bytes.ts';
import { described, int16, lead, opened } from './files.ts';

const NUMBERS = '1 2 3\n4 5 6\n'.repeat(99);

test.each([
  ['a.xml', `\ufeff<?xml version="1.0"?>\n<digits>\n${NUMBERS}`, /an XML document \(export it/],
  ['a.txt', Buffer.from(`\ufeff\r\n<AnnotatedECG xmlns="urn:hl7-org:v3">\n${NUMBERS}`, 'utf16le'), /an XML document/],
  ['a.csv', `\n<RestingECG>\n<Data>\n${NUMBERS}`, /an XML document/],
  ['a.json', `{\n "samples": [\n${NUMBERS}`, /a JSON document/],
  ['a.mat', `${'MATLAB 7.3 MAT-file'.padEnd(124)}\0\x02IM`, /MATLAB 7\.3 file .*-v7/],
  ['a', `${'\0'.repeat(128)}DICM`, /a DICOM file \(export it/],
  ['a.ecg', `${'\0'.repeat(16)}SCPECG`, /an SCP-ECG file \(export it/],
  ['a.scp', '\x01\x02\x03', /an SCP-ECG file/],
  ['a.acq', '\x01\x02\x03', /AcqKnowledge graph .*save it as text/],
])('%s is refused by name, with what to do (%#)', async (name, content, cause) => {
  await expect(opened({ [name]: content }, { rateHz: 250 })).rejects.toThrow(cause);
});

const edfIn = (unit: string) => ({ 'a.edf': edfBytes({}, [{ label: 'Abd1', unit }], int16(1, 2)) });

test.each(['\x83\xcaV', '\xa6\xccV', '\xa5\xecV', '\xa3gV', '\xb5V', '\xce\xbcV', '\xe3\x8e\xb6'])(
  'the unit %j is µV',
  async (unit) => {
    expect(await opened(edfIn(unit))).toMatchObject({ channels: [{ unit: 'uV' }], warnings: [] });
  },
);

test.each([
  ['.V', '.V'],
  ['??V', '??V'],
  ['\x91\xeaV', '_V'],
  ['\x01V', '_V'],
  ['uVpk', 'uVpk'],
])('a lead in %j is still a lead, with a warning', async (unit, kept) => {
  const recording = await opened(edfIn(unit));
  expect(described(recording)).toBe(`Abd1:abdominal:${kept}`);
  expect(recording.warnings).toEqual([expect.stringContaining(`the unit "${kept}" of Abd1 is not known`)]);
});

test('choices correct any format, and settle its guesses', async () => {
  const files = {
    'a.hea': 'a 2 500 2\na.dat 16 1/NU 16 0 1 4 0 A\na.dat 16 1/NU 16 0 2 6 0 B\n',
    'a.dat': int16(1, 2, 3, 4),
    'a.fqrs.txt': '1\n',
  };
  expect((await opened(files)).guesses).toMatchObject([{ about: 'unit', labels: ['A', 'B'] }]);
  const recording = await opened(files, { trueRateHz: 250, roles: { b: 'toco' }, units: { '*': 'µV' } });
  expect(described(recording)).toBe('A:abdominal:uV B:toco:NU');
  expect(recording).toMatchObject({
    durationSeconds: 0.008,
    warnings: [],
    markSets: [{ marks: [{ seconds: 0.004 }] }],
  });
  await expect(opened(files, { roles: { C: 'toco' } })).rejects.toThrow(/no channel "C"; there are: A, B/);
});

test('at another rate, adjoining stretches still join with nothing lost or repeated', async () => {
  const counts = [2560, 300].map((length) => new Int32Array(length).map((_, i) => i));
  const source = memorySource([lead('a', { rateHz: 2560 / 3 }), lead('b', { rateHz: 100 })], counts);
  await fc.assert(
    fc.asyncProperty(
      fc.double({ min: 0.3, max: 3, noNaN: true }),
      fc.constantFrom(1, 0.25, 0.37),
      async (factor, step) => {
        const changed = retimed(source, factor);
        const joined: number[][] = [[], []];
        for (let at = 0; at < changed.durationSeconds; at += step) {
          (await changed.read(at, at + step)).forEach((part, c) => joined[c].push(...part));
        }
        expect(joined.map(String)).toEqual(counts.map(String));
      },
    ),
    { seed: 1, numRuns: 30 },
  );
});
