import { describe, expect, test } from 'vitest';
import { RateNeededError } from '../../../../src-main/formats/common/rate-needed.ts';
import { opened, rows, valuesOf } from '../files.ts';

/** Without the guesses at roles and units, which layouts.test.ts looks at. */
async function table(text: string | Uint8Array, rateHz?: number) {
  const recording = await opened({ 'a.csv': text }, { rateHz });
  return { ...recording, warnings: recording.warnings.filter((warning) => !/--(role|unit)/.test(warning)) };
}

const CLEAN = 'time (s),AECG1 (µV),AECG2 (µV)\n0.000,1.5,-2\n0.004,,1234.25\n0.008,-0.5,3\n';
const semicolons = CLEAN.replaceAll(',', ';').replaceAll('.', ',');

describe('a table reads the same however it was saved', () => {
  test.each([
    ['clean', CLEAN],
    ['CR LF and a byte-order mark', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
    ['CR', CLEAN.replaceAll('\n', '\r')],
    ['Latin-1', Buffer.from(CLEAN, 'latin1')],
    ['UTF-16 with tabs', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
    ['semicolons and decimal commas', `sep=;\n${semicolons.replace('1234', '1.234')}`],
    ['spaces', CLEAN.replace(',,', ',NaN,').replaceAll(',', '   ')],
    ['all quoted', CLEAN.replace(/[^,\n]+/g, '"$&"').replace('1234', '1,234')],
    ['a title, comments and empty rows', `Ward 3, 2 leads,\n\n${CLEAN.replace('\n0.008', '\n,,\n# moved\n0.008')}\n\n`],
    ['trailing commas and no last newline', CLEAN.replaceAll('\n', ',\n').trimEnd()],
    ['exponents and a typeset minus', CLEAN.replace('1.5', '1.5E+00').replace('-2', '−2')],
    [
      "PhysioNet's two headings",
      CLEAN.replace(/.*/, "'Elapsed time','AECG1','AECG2'\n'seconds','uV','uV'").replace(',,', ',-,'),
    ],
    ['quotes around quotes', CLEAN.replace(/.*/, `"'time'","'AECG1'","'AECG2'"\n"'s'","'uV'","'uV'"`)],
    ['a row of units that says nothing', CLEAN.replace('\n', '\ns,-,-\n')],
    ['a heading that breaks its line', CLEAN.replace('AECG1 (µV)', '"AECG1\n(µV)"')],
    ['dates with named months', CLEAN.replace(/^0\.\d+/gm, '14 Mar 2024 9:41:0$& AM')],
    ['a commented heading', `# ${CLEAN}`],
    ['a row counter', CLEAN.replace('time', ',time').replace(/^0\.00(\d)/gm, (time, ms) => `${ms / 4},${time}`)],
    ['the time last', CLEAN.replace(/^([^,]+),(.*)$/gm, '$2,$1')],
    ['milliseconds', CLEAN.replace('time (s)', 'time_ms').replaceAll('0.00', '')],
    [
      'a clock passing midnight',
      CLEAN.replace('0.000', '23:59:59.996').replace('0.004', '00:00:00.000').replace('0.008', '00:00:00.004'),
    ],
    ['ISO times', CLEAN.replace(/^0\.\d+/gm, '2024-03-01T09:41:0$&Z')],
    ['seconds since 1970', CLEAN.replace(/^0\./gm, '1709286060.')],
  ])('%s', async (_, text) => {
    const recording = await table(text);
    expect(recording.channels).toMatchObject(['AECG1', 'AECG2'].map((label) => ({ label, unit: 'uV', rateHz: 250 })));
    expect(await valuesOf(recording)).toEqual([
      [1.5, null, -0.5],
      [-2, 1234.25, 3],
    ]);
    expect(recording.warnings).toEqual([]);
  });
});

describe('the rate', () => {
  const signal = (i: number) => `${(i * 7) % 13},${(i * 3) % 11}`;

  test.each([2560 / 3, 2048, 360, 4])('%d Hz is found behind rounded times', async (rateHz) => {
    const recording = await table(`time (s),a,b\n${rows(9000, (i) => `${(i / rateHz).toFixed(3)},${signal(i)}`)}`);
    expect(recording).toMatchObject({ channels: [{ rateHz }, { rateHz }], sampleCounts: [9000, 9000], warnings: [] });
  });

  test('a time column needs no heading', async () => {
    expect((await table(rows(50, (i) => `${i / 500},${signal(i)}`))).channels).toMatchObject([{ rateHz: 500 }, {}]);
    const inMilliseconds = await table(rows(50, (i) => `${i * 4},${signal(i)}`));
    expect(inMilliseconds).toMatchObject({
      channels: [{ rateHz: 250 }, {}],
      warnings: [expect.stringMatching(/milliseconds/)],
    });
  });

  test.each([
    ['no time column', rows(50, signal)],
    ["a spreadsheet's days", `time,a,b\n${rows(50, (i) => `${45365 + i / 86400},${signal(i)}`)}`],
    ['sample numbers', `sample,a,b\n${rows(50, (i) => `${i},${signal(i)}`)}`],
    ['steps of 1 with no unit', rows(50, (i) => `${i},${signal(i)}`)],
    ['times that start again', `time (s),a,b\n${rows(50, (i) => `${(i % 25) / 100},${signal(i)}`)}`],
    ['a rate that changes', `time (s),a,b\n${rows(2000, (i) => `${i < 1000 ? i / 250 : 2 + i / 500},${signal(i)}`)}`],
  ])('is asked for with %s', async (_, text) => {
    await expect(table(text)).rejects.toThrow(RateNeededError);
    expect((await table(text, 400)).channels).toMatchObject([{ rateHz: 400 }, { rateHz: 400 }]);
  });

  test('that is given and disagrees with the times is remarked on', async () => {
    const body = rows(50, (i) => `${i / 500},${signal(i)}`);
    expect((await table(`time (s),a,b\n${body}`, 250)).warnings).toEqual([expect.stringMatching(/own rate of 500 Hz/)]);
    expect((await table(`time,a,b\n${body}`, 250)).warnings).toEqual([
      expect.stringMatching(/if seconds, give 500 Hz/),
    ]);
    expect((await table(`time,a,b\n${body}`, 500)).warnings).toEqual([]);
  });

  test('is not taken from a lead that happens to rise', async () => {
    const { channels } = await table(`AECG1,AECG2\n${rows(50, (i) => `${2 * i},${i % 3}`)}`, 400);
    expect(channels.map(({ label }) => label)).toEqual(['AECG1', 'AECG2']);
  });

  test('may stand in a note above the table', async () => {
    expect((await table(`%Sample Rate = 250 Hz\na,b\n${rows(5, signal)}`)).channels[0].rateHz).toBe(250);
  });
});

describe('faults', () => {
  test('absent rows stay a gap', async () => {
    const recording = await table('time (s),a\n0,1\n0.1,2\n0.2,3\n0.5,4\n0.6,5\n');
    expect(await valuesOf(recording)).toEqual([[1, 2, 3, null, null, 4, 5]]);
    expect(recording.warnings).toEqual([expect.stringMatching(/skips in 1 place/)]);
  });

  test.each([
    ['a,b\nNaN,NaN\n1,2\n,\n\n3,4\n,\n,\n', ['a', 'b']],
    ['a\nnan\n1\n""\n3\n', ['a']],
  ])('with no time column, rows of missing samples keep their place in %j', async (text, labels) => {
    const recording = await table(text, 500);
    expect(recording.channels.map(({ label }) => label)).toEqual(labels);
    expect((await valuesOf(recording))[0]).toEqual([null, 1, null, 3]);
  });

  test('a last row cut short is left out', async () => {
    const recording = await table(`${CLEAN}0.012,7`);
    expect(recording).toMatchObject({ sampleCounts: [3, 3], warnings: [expect.stringMatching(/cut short/)] });
  });

  test('a stray byte costs one sample, and its line is named', async () => {
    const recording = await table(Buffer.from(CLEAN.replace('-0.5', '-0\xc85'), 'latin1'));
    expect(await valuesOf(recording)).toEqual([
      [1.5, null, null],
      [-2, 1234.25, 3],
    ]);
    expect(recording.warnings).toEqual([expect.stringMatching(/line 4/)]);
  });

  test.each([
    CLEAN.replace('1.5', '#VALUE!'),
    'AECG1,AECG2\nabout 1,2\n3,4\n1,2\n',
    'AECG1,AECG2\n#DIV/0!,2\n3,4\n1,2\n',
  ])('a bad cell makes its row neither the heading nor a comment in %j', async (text) => {
    const recording = await table(text, 250);
    expect(recording).toMatchObject({ channels: [{ label: 'AECG1' }, {}], sampleCounts: [3, 3] });
    expect(recording.warnings).toEqual([expect.stringMatching(/line 2/)]);
  });

  test('a column of text is left out', async () => {
    const recording = await table('time (s),a,b,note\n0,1,2,start\n0.1,2,3,\n0.2,3,4,\n');
    expect(recording).toMatchObject({ sampleCounts: [3, 3], warnings: [expect.stringMatching(/"note"/)] });
  });

  test.each([
    ['Dear colleague,\nthe files follow.\n', /no rows of numbers/],
    ['time,a,b\n', /no rows of numbers/],
    [rows(3, (i) => Array.from({ length: 70 }, (_, c) => (i * c) % 3).join()), /70 channels; the limit is 64/],
    ['word, '.repeat(300_000), /lines are too long/],
    [rows(70, (i) => `${i},`.repeat(200)), /70 rows of over 128 numbers/],
  ])('fault %# is refused with its cause', async (text, cause) => {
    await expect(table(text, 500)).rejects.toThrow(cause);
  });
});

test('a table longer than a block reads back whole, from any place', async () => {
  const recording = await table(rows(120_000, (i) => `${i / 1000},${i % 977}\r`));
  for (const seconds of [100, 0, 37.5]) {
    const [counts] = await recording.read(seconds, seconds + 60);
    expect(counts).toEqual(
      new Int32Array(Math.min(60, 120 - seconds) * 1000).map((_, i) => (seconds * 1000 + i) % 977),
    );
  }
});
