import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { beatSet } from '../../../../src-dsp/model/mark.ts';
import { decodeMit, encodeMit } from '../../../../src-main/formats/marks/mit.ts';
import { decodeMarkFile, inSeconds } from '../../../../src-main/formats/marks/read.ts';
import { hex, int16, opened, saved } from '../files.ts';

const VECTOR = hex('64 04 00 EC 00 00 D0 07 00 04 05 70 03 FC 28 41 42 00 00 00');

describe('MIT annotations', () => {
  test('skips and text', () => {
    expect(decodeMit(VECTOR).marks).toEqual([
      { tick: 100, code: 1 },
      { tick: 2100, code: 1 },
      { tick: 2105, code: 28, text: '(AB' },
    ]);
  });

  test('a skip is signed', () => {
    expect(decodeMit(hex('6404 00ec ffff ffff 0004 0000')).marks.map(({ tick }) => tick)).toEqual([100, 99]);
  });

  test('type definitions are not marks, and describe their type', () => {
    const note = (text: string) =>
      Buffer.concat([int16(0x5800, 0xfc00 + text.length), Buffer.from(text.length % 2 ? `${text}\0` : text)]);
    const notes = ['## annotation type definitions', '42 k kick', '## end of definitions'].map(note);
    const { marks } = decodeMit(Buffer.concat([...notes, hex('00ec ffff ffff 0100 07a8 0000')]));
    expect(marks).toEqual([{ tick: 7, code: 42, text: 'k kick' }]);
  });

  test('a file cut short keeps its whole marks', () => {
    expect(decodeMit(VECTOR.subarray(0, 7))).toMatchObject({ marks: [{ tick: 100 }], isCutShort: true });
  });

  test('what is written reads back', () => {
    const mark = fc.record({
      tick: fc.oneof(fc.nat(3000), fc.integer({ min: 0, max: 2 ** 33 })),
      code: fc.integer({ min: 1, max: 49 }),
      text: fc.constantFrom('', 'x', 'é', '(AFIB'),
      subtype: fc.integer({ min: -128, max: 127 }),
      channel: fc.nat(2),
      num: fc.integer({ min: -1, max: 1 }),
    });
    fc.assert(
      fc.property(fc.array(mark), fc.constantFrom(1000, 2560 / 3), (given, rateHz) => {
        const marks = inSeconds({ marks: given }, rateHz);
        const read = inSeconds(decodeMit(Buffer.from(encodeMit(marks, rateHz))), NaN);
        expect(read.map((one) => ({ text: '', subtype: 0, channel: 0, num: 0, ...one }))).toEqual(marks);
      }),
      { seed: 1 },
    );
  });
});

describe('lists', () => {
  test.each([
    ['337\n774\n', [337, 774], undefined],
    ['\ufeffsample\r\n337\r\n\r\n774', [337, 774], undefined],
    ['337, 774', [337, 774], undefined],
    ['3.37e+02\n7.74e+02\n', [337, 774], undefined],
    ['337 N\n774 V\n', [337, 774], undefined],
    ['0.337\n0.774\n', [0.337, 0.774], 1],
    ['0,337\n0,774\n', [0.337, 0.774], 1],
    ['time (s)\n1\n2\n', [1, 2], 1],
    ['time (ms)\n337\n774\n', [337, 774], 1000],
  ])('%j', async (text, ticks, ticksPerSecond) => {
    const decoded = await decodeMarkFile(saved({ 'a.txt': text }));
    expect([decoded.marks.map(({ tick }) => tick), decoded.ticksPerSecond]).toEqual([ticks, ticksPerSecond]);
  });

  test.each([['a 1 500\na.dat 16\n'], ['0,1,2\n1,2,3\n'], ['%PDF-1.7'], [int16(5, 6, 0, 9, 9, 0)]])(
    '%j is not taken for marks',
    async (content) => {
      await expect(decodeMarkFile(saved({ 'a.fqrs': content }))).rejects.toThrow(/not an annotation file/);
    },
  );
});

test('the files beside a record come along, and a bad one does not stop it', async () => {
  const slow = encodeMit(beatSet('maternal', [1, 2, 3]).marks, 500);
  const { markSets, warnings } = await opened({
    'a.hea': 'a 1 500\na.sig 16\n',
    'a.sig': VECTOR,
    'a.fqrs.txt': '250\n500\n',
    'a.ann': slow,
    'a.mqrs': '',
    'a.ch1.txt': '512\n530\n498\n',
    'a.notes': 'Call the ward.',
    'ab.fqrs': slow,
  });
  expect(markSets).toMatchObject([{ annotator: 'ann', heart: 'maternal' }, beatSet('fetal', [0.5, 1])]);
  expect(warnings).toEqual(['a.mqrs: the file is empty; left it out']);
});
