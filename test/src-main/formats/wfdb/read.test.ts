import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { openRecording } from '../../../../src-main/formats/open-recording.ts';
import { countsOf, hex, int16, opened, saved, valuesOf } from '../files.ts';

const record = (recordLine: string, signalLine = 'a.dat 16', data: Uint8Array = int16(1, 2, 3)) =>
  opened({ 'a.hea': `${recordLine}\n${signalLine}\n`, 'a.dat': data });

describe('signal formats', () => {
  test.each([
    ['8', '00 01 01 01 01', [1, 2, 3, 4, 5]],
    ['16', '0100 ffff 0080', [1, -1, null]],
    ['61', '0001 ffff 8000', [1, -1, null]],
    ['24', '010203 ffffff 000080', [0x030201, -1, null]],
    ['32', '01020304 00000080', [0x04030201, null]],
    ['80', '81 7f 00', [1, -1, null]],
    ['160', '0180 ff7f 0000', [1, -1, null]],
    ['212', 'e333f3 23f1fe 0008', [995, 1011, 291, -2, null]],
    ['310', '0218 fe07 0400', [1, -1, 3, 2]],
    ['311', '01fc3f00 020c00', [1, -1, 3, 2, 3]],
    ['16+3', 'ffffff 0700', [7]],
    ['16:1', '0100 0200 0300', [2, 3, null]],
  ])('%s', async (format, bytes, expected) => {
    const recording = await record('a 1 1', `a.dat ${format} 200 12 0 1`, hex(bytes));
    expect(await countsOf(recording)).toEqual([expected]);
    for (const i of [...expected.keys()].reverse()) {
      if (expected[i] !== null) expect([...(await recording.read(i, i + 1))[0]]).toEqual([expected[i]]);
    }
  });

  test('signals of two rates share a frame', async () => {
    const recording = await record('a 2 10', 'a.dat 16x2\na.dat 16', int16(1, 2, 9, 3, 4, 8));
    expect(recording.channels.map(({ rateHz }) => rateHz)).toEqual([20, 10]);
    expect(await countsOf(recording)).toEqual([
      [1, 2, 3, 4],
      [9, 8],
    ]);
  });

  test('a baseline far outside the range does not overflow', async () => {
    const recording = await record('dir/a 1 500 1', 'a.dat 32 1(-1842966025)/uV 0 0 0 50000 0 x', hex('ffffff7f'));
    expect(await valuesOf(recording)).toEqual([[2147483647 + 1842966025]]);
  });
});

describe('the header', () => {
  test('defaults', async () => {
    const { channels, sampleCounts } = await record('a 1');
    expect(channels).toMatchObject([
      { label: 'ch1', role: 'abdominal', rateHz: 250, gain: 200, baseline: 0, unit: 'mV' },
    ]);
    expect(sampleCounts).toEqual([3]);
  });

  test.each([
    ['09:49:17 05/05/2020', { secondsOfDay: 35357, date: { year: 2020, month: 5, day: 5 } }, 0],
    ['05-May-2020 09:49:17', { secondsOfDay: 35357, date: { year: 2020, month: 5, day: 5 } }, 0],
    ['23:59:61 2020-12-31', { secondsOfDay: 1, date: { year: 2021, month: 1, day: 1 } }, 0],
    ['31:25.5', { secondsOfDay: 1885.5 }, 0],
    ['0:0:0 0/0/0', undefined, 0],
    ['09:49:17 2006', { secondsOfDay: 35357 }, 1],
    ['noon 31/02/2020', undefined, 1],
  ])('start %s', async (text, start, warningCount) => {
    const recording = await record(`a 1 500 3 ${text}`);
    expect(recording.start).toEqual(start);
    expect(recording.warnings).toHaveLength(warningCount);
  });

  const HEADER = '# Müller\na 1 3.6e2 3\n\na.dat\t16 10/µV 12 0 1 6 0 Abdomen 1\n';
  test.each([
    ['UTF-8', Buffer.from(HEADER)],
    ['UTF-8 with a mark and CR LF', Buffer.from(`\ufeff${HEADER.replaceAll('\n', '\r\n')}`)],
    ['Latin-1 with CR', Buffer.from(HEADER.replaceAll('\n', '\r'), 'latin1')],
    ['UTF-16', Buffer.from(`\ufeff${HEADER}`, 'utf16le')],
  ])('saved as %s', async (_, bytes) => {
    expect(await opened({ 'a.hea': bytes, 'A.DAT': int16(1, 2, 3) })).toMatchObject({
      channels: [{ label: 'Abdomen 1', unit: 'uV', rateHz: 360 }],
      comments: ['Müller'],
    });
  });

  test('a record opens by its signal file or its bare name', async () => {
    const header = saved({ 'a.hea': 'a 1\na.dat 16\n', 'a.dat': int16(1) });
    for (const end of ['.dat', '']) expect((await openRecording(header.replace('.hea', end))).files[0]).toBe(header);
  });
});

describe('faults', () => {
  test('a signal file cut short keeps its whole frames, with one warning', async () => {
    const recording = await record('a 2 1 4', 'a.dat 212\na.dat 212', hex('e333f3 23f1fe e333f3 2301'));
    expect(recording.sampleCounts).toEqual([3, 3]);
    expect(recording.warnings).toEqual([
      'a.hea: signal file a.dat is cut short (truncated); kept the first 3 s of 4 s',
    ]);
  });

  test('samples that do not add up to the checksum are kept, with a warning', async () => {
    const { warnings } = await record('a 1 1 3', 'a.dat 16 200 12 0 1 7 0 x');
    expect(warnings).toEqual([expect.stringMatching(/checksum/)]);
    expect((await record('a 1 1 3', 'a.dat 16 200 12 0 1 65542 0 x')).warnings).toEqual([]);
  });

  test.each([
    ['a 1 500 999999999999', 'a.dat 16', /claims to last .* the limit is 72 hours/],
    ['a 65 500', 'a.dat 16', /65 channels; the limit is 64/],
    ['a 2 500', 'a.dat 16', /cut short .* 1 of 2 signals/],
    ['a 1 0', 'a.dat 16', /sampling rate is 0 Hz/],
    ['a 1 fast', 'a.dat 16', /sampling rate "fast" is not a number/],
    ['a 1 500', 'a.dat 16x999999999', /sampling rate/],
    ['a 1 500', 'a.dat 17', /17 is not a WFDB signal format/],
    ['a 1 500', 'a.dat 516', /not a FLAC stream/],
    ['a 1 500', 'a.dat 16+6', /before its first whole sample/],
    ['a 1 500', 'b.dat 16', /signal file b.dat is missing/],
    ['a 0 500', '', /no stored signals/],
    ['Dear colleague,', '', /not a WFDB header/],
  ])('%s / %s is refused', async (recordLine, signalLine, cause) => {
    await expect(record(recordLine, signalLine)).rejects.toThrow(cause);
  });

  test("a header cannot lead out of its record's folder", async () => {
    const elsewhere = saved({ 'b.dat': int16(1), 'b.hea': 'b 1\nb.dat 16\n' });
    const relative = `../${path.basename(path.dirname(elsewhere))}/b`;
    for (const name of [elsewhere, `${relative}.dat`, `${relative}.dat`.replaceAll('/', '\\'), '-']) {
      await expect(record('a 1', `${name} 16`)).rejects.toThrow(/outside the record's folder/);
    }
    await expect(record('a/1 1 250', `${relative} 1`)).rejects.toThrow(/outside the record's folder/);

    const header = saved({ 'a.hea': 'a 1\na.dat 16\n' });
    symlinkSync(elsewhere, header.replace('.hea', '.dat'));
    await expect(openRecording(header)).rejects.toThrow(/outside the record's folder/);
  });
});

describe('segments', () => {
  const SEGMENTS = {
    'layout.hea': 'layout 2 1 0\n~ 0 10/uV 16 0 0 0 0 A\n~ 0 10/uV 16 0 0 0 0 B\n',
    'one.hea': 'one 2 1 1\none.dat 16 10/uV 16 0 0 0 0 B\none.dat 16 10/uV 16 0 0 0 0 A\n',
    'one.dat': int16(20, 10),
    'two.hea': 'two 1 1 2\ntwo.dat 16 4(1)/uV 16 0 0 0 0 A\n',
    'two.dat': int16(2, 3),
  };

  test('a variable layout follows labels, gains and gaps', async () => {
    const recording = await opened({ 'a.hea': 'a/5 2 1 6\nlayout 0\none 1\n~ 1\nlost 1\ntwo 2\n', ...SEGMENTS });
    expect(await valuesOf(recording)).toEqual([
      [1, null, null, 0.25, 0.5],
      [2, null, null, null, null],
    ]);
    expect(recording.warnings).toEqual([expect.stringMatching(/1 of its segments .* lost/)]);
  });

  test('a record cannot be its own segment', async () => {
    await expect(opened({ 'a.hea': 'a/1 1 1\na 5\n' })).rejects.toThrow(/may not have segments/);
  });
});
