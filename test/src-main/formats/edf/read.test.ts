import { describe, expect, test } from 'vitest';
import { openRecording } from '../../../../src-main/formats/open-recording.ts';
import { dataPath, hasSharedData } from '../../../support/shared-data.ts';
import { countsOf, hex, int16, opened, valuesOf } from '../files.ts';
import { annotationBytes, ANNOTATIONS, edfBytes } from './edf-bytes.ts';

const edf = (...parts: Parameters<typeof edfBytes>) => opened({ 'a.edf': edfBytes(...parts) });

test('each signal has its own rate and scale', async () => {
  const toco = { label: 'TOCO', samples: '1', min: '100', max: '0', digitalMin: '0', digitalMax: '200', unit: '' };
  const recording = await edf({ records: '2' }, [{}, toco], int16(10, -32768, 50, 30, 40, 200));
  expect(await valuesOf(recording)).toEqual([[1, -3276.8, 3, 4], [75, 0].map((value) => expect.closeTo(value))]);
  expect(recording.channels).toMatchObject([
    { rateHz: 2, role: 'abdominal' },
    { rateHz: 1, role: 'toco' },
  ]);
});

test('BDF with a record count of -1', async () => {
  const bytes = edfBytes({ version: '\xffBIOSEMI', records: '-1' }, [{}], hex('010000 ffffff 000001 020000'));
  const recording = await opened({ 'a.bdf': bytes });
  expect(await countsOf(recording)).toEqual([[1, -1, 65536, 2]]);
  expect(recording.warnings).toEqual([]);
});

test('EDF+D keeps its gaps, and times count from the first sample', async () => {
  const recording = await edf(
    { reserved: 'EDF+D', records: '2' },
    [{}, ANNOTATIONS],
    ...[int16(1, 2), annotationBytes('+0.25\x14\x14\0')],
    ...[int16(3, 4), annotationBytes('+3.25\x14\x14\0+3.5\x150.5\x14noise\x14\0')],
  );
  expect(await countsOf(recording)).toEqual([[1, 2, null, null, null, null, 3, 4]]);
  expect(recording.start?.secondsOfDay).toBe(32477.25);
  expect(recording.markSets[0].marks).toMatchObject([
    { seconds: 3.25, text: 'noise' },
    { seconds: 3.75, text: 'noise' },
  ]);
});

test('a stray byte among the annotations costs nothing else', async () => {
  const annotations = annotationBytes('+0\x14\x14\0\xc8\0+0.5\x14caf\xe9\x14\0');
  const { markSets } = await edf({ reserved: 'EDF+C' }, [{}, ANNOTATIONS], int16(1, 2), annotations);
  expect(markSets[0].marks).toEqual([{ seconds: 0.5, code: 22, text: 'café' }]);
});

test('annotations that say QRS are beats', async () => {
  const { markSets } = await edf({}, [{}, ANNOTATIONS], int16(1, 2), annotationBytes('+0\x14\x14\0+0.5\x14QRS\x14\0'));
  expect(markSets).toMatchObject([{ annotator: 'qrs', marks: [{ seconds: 0.5, code: 1 }] }]);
});

test('dead channels, repeated labels, Latin-1 units, decimal commas and NUL padding', async () => {
  const signals = [
    { unit: '\xb5V', min: '-3276,8', label: 'Abdomen_1\0\0\0' },
    {},
    { label: '-', digitalMin: '0', digitalMax: '0' },
    { label: 'unused', samples: '0' },
  ];
  const { channels, warnings } = await edf({ reserved: 'EDF+C', patient: 'a\nb' }, signals, int16(1, 2, 3, 4, 0, 0));
  expect(channels).toMatchObject([
    { label: 'Abdomen_1', unit: 'uV', gain: 10 },
    { label: 'Abdomen_1_2' },
    { label: '-', role: 'other' },
  ]);
  expect(warnings).toEqual([expect.stringMatching(/"-" has no usable range/)]);
});

test.each([
  [{ time: '09:01:17' }, { secondsOfDay: 32477, date: { year: 2021, month: 3, day: 2 } }],
  [
    { time: '09.00.77', recording: 'Startdate 02-mar-2021' },
    { secondsOfDay: 32477, date: { year: 2021, month: 3, day: 2 } },
  ],
  [
    { recording: 'a ward', date: '31.12.85' },
    { secondsOfDay: 32477, date: { year: 1985, month: 12, day: 31 } },
  ],
  [{ recording: 'Startdate X X X X', time: '00.00.00' }, undefined],
  [{ recording: '', date: '00.00.00', time: 'noon' }, undefined],
])('start %o', async (fields, start) => {
  expect((await edf(fields, [{}], int16(1, 2))).start).toEqual(start);
});

test('a last record cut short is left out, with one warning', async () => {
  const recording = await edf({ records: '3' }, [{}], int16(1, 2, 3, 4, 5));
  expect(await countsOf(recording)).toEqual([[1, 2, 3, 4]]);
  expect(recording.warnings).toEqual(['a.edf: the file is cut short (truncated); kept the first 2 s of 3 s']);
});

test.each([
  [edfBytes({}, [{}]).subarray(0, 300), /cut short .* inside its EDF header/],
  [edfBytes({}, [{}], int16(1)), /before its first whole data record/],
  [edfBytes({ records: '99999999' }, [{}], int16(1, 2)), /the limit is 72 hours/],
  [edfBytes({ signals: '9999' }, [{}], int16(1, 2)), /inside its EDF header/],
  [edfBytes({ seconds: '0' }, [ANNOTATIONS], annotationBytes('')), /only annotations/],
  [edfBytes({}, [{ samples: '99999999' }], int16(1, 2)), /sampling rate/],
  [Buffer.from('time,a\n0,1\n'), /not an EDF file/],
])('fault %# is refused with its cause', async (bytes, cause) => {
  await expect(opened({ 'a.edf': bytes })).rejects.toThrow(cause);
});

describe.skipIf(!hasSharedData)("other programs' files", () => {
  const open = (name: string) => openRecording(dataPath('formats', name));

  test("an EDF file equals the WFDB tools' conversion of it", async () => {
    const [own, converted] = [await open('wfdb/test_generator_2.edf'), await open('wfdb/test_generator_2.hea')];
    expect(await own.read(590, 600)).toEqual(await converted.read(590, 600, [...own.channels.keys()]));
  });

  test('EDF and BDF of one recording agree, with a start between seconds', async () => {
    const [narrow, wide] = [await open('edf-edfio/test_subsecond.edf'), await open('edf-edfio/test_subsecond.bdf')];
    expect((narrow.start?.secondsOfDay ?? 0) % 1).toBeCloseTo(0.394531, 5);
    expect(wide.markSets[0].marks).toEqual(
      narrow.markSets[0].marks.map((mark) => ({ ...mark, seconds: expect.closeTo(mark.seconds, 6) })),
    );
    const [[first], [second]] = [await valuesOf(narrow), await valuesOf(wide)];
    expect(first.every((value, i) => Math.abs(Number(value) - Number(second[i])) < 0.3)).toBe(true);
  });
});
