import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MISSING_SAMPLE } from '../../../src-dsp/model/channel.ts';
import { beatSet, NOTE, spanMarks } from '../../../src-dsp/model/mark.ts';
import { memorySource } from '../../../src-dsp/model/signal-source.ts';
import { alignRange, excerpt } from '../../../src-main/formats/excerpt.ts';
import { openRecording } from '../../../src-main/formats/open-recording.ts';
import { OverwriteError } from '../../../src-main/formats/common/output-files.ts';
import type { Writable } from '../../../src-main/formats/common/recording.ts';
import { writeRecording } from '../../../src-main/formats/write-recording.ts';
import { dataFiles, hasSharedData } from '../../support/shared-data.ts';
import { tempDir } from '../../support/temp-dir.ts';
import { countsOf, lead, opened, valuesOf } from './files.ts';

const oneLead = (...counts: number[]) => memorySource([lead('AECG1')], [Int32Array.from(counts)]);

async function rewritten(name: string, content: Writable) {
  const file = path.join(tempDir(), name);
  const { warnings } = await writeRecording(file, content);
  return { recording: await openRecording(file), text: readFileSync(file, 'utf8'), warnings };
}

/** Leads and a slow trace, with gaps, at rates that share no short frame. */
const sources = (bits: number) =>
  fc
    .record({
      rateHz: fc.constantFrom(500, 2560 / 3, 2048),
      gain: fc.constantFrom(10, 12994.3985, -0.37),
      baseline: fc.integer({ min: -2000, max: 2000 }),
      counts: fc.array(
        fc.oneof(fc.constant(MISSING_SAMPLE), fc.integer({ min: 9 - 2 ** (bits - 1), max: 2 ** (bits - 1) - 9 })),
        { minLength: 1, maxLength: 40 },
      ),
    })
    .map(({ counts, ...scale }) =>
      memorySource(
        [lead('Abdomen 1', scale), lead('probe', { role: 'toco', rateHz: 4, unit: 'mmHg' })],
        [Int32Array.from(counts), Int32Array.of(7)],
      ),
    );

describe('WFDB', () => {
  test.each([
    [[32767, -32767, MISSING_SAMPLE], 16],
    [[-32768], 24],
    [[32772, MISSING_SAMPLE], 24],
    [[2 ** 23, MISSING_SAMPLE], 32],
  ])('%j takes format %d', async (counts, format) => {
    const { recording, text } = await rewritten('a.hea', oneLead(...counts));
    expect(text).toContain(`a.dat ${format} `);
    expect(await recording.read(0, 1)).toEqual([Int32Array.from(counts)]);
    expect(recording.warnings).toEqual([]);
  });

  test('keeps every count, rate and role', () =>
    fc.assert(
      fc.asyncProperty(fc.constantFrom(16, 24, 32).chain(sources), async (source) => {
        const { recording } = await rewritten('a.hea', source);
        expect(recording.channels).toMatchObject(
          source.channels.map((one) => ({ ...one, rateHz: expect.closeTo(one.rateHz, 9) })),
        );
        const read = await countsOf(recording);
        (await countsOf(source)).forEach((counts, c) => expect(read[c].slice(0, counts.length)).toEqual(counts));
        expect(recording.warnings).toEqual([]);
      }),
      { seed: 1, numRuns: 25 },
    ));

  test('gives the record a legal name', async () => {
    const { files, warnings } = await writeRecording(path.join(tempDir(), 'Zoë visit.2.hea'), oneLead(1));
    expect(files.map((file) => path.basename(file))).toEqual(['Zoe_visit_2.dat', 'Zoe_visit_2.hea']);
    expect(warnings).toEqual([expect.stringContaining('wrote Zoe_visit_2.hea')]);
  });

  test("users' text cannot break a header's lines", async () => {
    const source = memorySource([lead('a\nb.dat 16')], [Int32Array.of(1)]);
    const { recording, text } = await rewritten('a.hea', { ...source, comments: ['one\ntwo', 'ü'.repeat(300)] });
    expect(recording.channels).toHaveLength(1);
    expect(recording.comments.join('')).toBe(`one two${'ü'.repeat(300)}`);
    expect(Math.max(...text.split('\n').map((line) => Buffer.byteLength(line)))).toBeLessThan(255);
  });

  test.skipIf(!hasSharedData)('gives each Challenge record back byte for byte, with its beats', async () => {
    const folder = tempDir();
    for (const header of dataFiles('cinc2013', '.hea')) {
      const original = await openRecording(header);
      const copy = path.join(folder, path.basename(header));
      await writeRecording(copy, original);
      const [before, after] = [header, copy].map((file) => readFileSync(file.replace(/hea$/, 'dat')));
      expect(before.equals(after), header).toBe(true);
      expect(await openRecording(copy)).toMatchObject({ markSets: original.markSets, warnings: [] });
    }
  });
});

describe('EDF+ and BDF+', () => {
  test.each([
    ['a.edf', 16],
    ['a.bdf', 20],
    ['a.edf', 22],
  ])('%s holds %d-bit samples to within half a step', (name, bits) =>
    fc.assert(
      fc.asyncProperty(sources(bits), async (source) => {
        const { recording } = await rewritten(name, source);
        expect(recording.channels.map(({ role }) => role)).toEqual(['abdominal', 'toco']);
        expect(recording.channels[0].rateHz).toBeCloseTo(source.channels[0].rateHz, 9);
        const [[given], [read]] = [await valuesOf(source), await valuesOf(recording)];
        const step = 1 / Math.abs(recording.channels[0].gain);
        given.forEach((value, i) => {
          if (value === null) expect(read[i]).toBeNull();
          else expect(Math.abs(Number(read[i]) - value)).toBeLessThanOrEqual(0.51 * step);
        });
      }),
      { seed: 1, numRuns: 12 },
    ),
  );

  test('says so when it must round', async () => {
    expect((await rewritten('a.edf', oneLead(-40_000, 40_000))).warnings).toEqual([
      expect.stringMatching(/rounded AECG1/),
    ]);
    expect((await rewritten('a.bdf', oneLead(-40_000, 40_000))).warnings).toEqual([]);
  });

  test('holds its own length, start and marks, with no other file', async () => {
    const notes = [
      { seconds: 0.25, code: NOTE, text: 'für' },
      ...spanMarks({ startSeconds: 0.5, endSeconds: 1, text: 'noise' }),
    ];
    const markSets = [beatSet('fetal', [0, 0.5]), { annotator: 'notes', marks: notes }];
    const start = { date: { year: 2024, month: 2, day: 29 }, secondsOfDay: 3600.5 };
    const written = path.join(tempDir(), 'a.edf');
    await writeRecording(written, { ...oneLead(...Array(1009).keys()), start, markSets });
    const recording = await opened({ 'b.edf': readFileSync(written) });
    expect(recording).toMatchObject({ sampleCounts: [1009], start, markSets });
  });
});

describe('CSV', () => {
  test('has the time, then physical values in full; a slower channel repeats', async () => {
    const channels = [lead('=SUM(A1), x', { rateHz: 4, gain: 3 }), lead('UC', { rateHz: 2, unit: '' })];
    const { recording, text } = await rewritten(
      'a.csv',
      memorySource(channels, [Int32Array.of(1, MISSING_SAMPLE, -3), Int32Array.of(5, 6)]),
    );
    expect(text.split('\n')).toEqual([
      `time (s),"'=SUM(A1), x (uV)",UC`,
      '0.00,0.3333333333333333,0.5',
      '0.25,,0.5',
      '0.50,-1,0.6',
      '0.75,,0.6',
      '',
    ]);
    expect(recording.channels).toMatchObject([{ label: '=SUM(A1), x', rateHz: 4 }, { label: 'UC' }]);
  });
});

test('a range starts on a frame, and takes its marks and start time along', async () => {
  const channels = [lead('a', { rateHz: 4 }), lead('b', { rateHz: 2 })];
  const whole = {
    ...memorySource(channels, [Int32Array.from(Array(12).keys()), Int32Array.from(Array(6).keys())]),
    start: { secondsOfDay: 10 },
    markSets: [
      beatSet('fetal', [0.25, 0.75, 2]),
      { annotator: 'notes', marks: spanMarks({ startSeconds: 0, endSeconds: 3, text: 'noise' }) },
    ],
  };
  const { recording } = await rewritten(
    'a.hea',
    excerpt(whole, alignRange(whole, { startSeconds: 0.75, endSeconds: 1.5 })),
  );
  expect(await countsOf(recording)).toEqual([
    [2, 3, 4, 5],
    [1, 2],
  ]);
  expect(recording.markSets.map(({ marks }) => marks.map(({ seconds }) => seconds))).toEqual([[0.25], [0, 1]]);
  expect(recording.start).toEqual({ secondsOfDay: 10.5 });
  expect(() => alignRange(whole, { startSeconds: 3 })).toThrow(/recording ends at 3 s/);
});

describe('all or nothing', () => {
  const contents = (folder: string) =>
    readdirSync(folder).map((name) => [name, readFileSync(path.join(folder, name), 'hex')]);

  test('existing files are replaced only when asked, and never by a write that fails', async () => {
    const folder = tempDir();
    const file = path.join(folder, 'a.hea');
    await writeRecording(file, oneLead(1));
    const before = contents(folder);
    const next = { ...oneLead(2), markSets: [beatSet('fetal', [0])] };
    await expect(writeRecording(file, next)).rejects.toThrow(OverwriteError);
    const failing = { ...next, read: () => Promise.reject(new Error('unreadable')) };
    await expect(writeRecording(file, failing, { overwrite: true })).rejects.toThrow('unreadable');
    expect(contents(folder)).toEqual(before);

    await writeRecording(file, next, { overwrite: true });
    expect(await countsOf(await openRecording(file))).toEqual([[2]]);
    const { warnings } = await writeRecording(file, oneLead(3), { overwrite: true });
    expect(warnings).toEqual([expect.stringMatching(/^a.fqrs: left from before/)]);
  });

  test('an empty file, as mktemp makes, is replaced unasked', async () => {
    const file = path.join(tempDir(), 'a.edf');
    writeFileSync(file, '');
    await writeRecording(file, oneLead(2));
    expect(await countsOf(await openRecording(file))).toEqual([[2]]);
  });

  test('a cancelled write leaves not even its folders', async () => {
    const folder = tempDir();
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort() };
    await expect(writeRecording(path.join(folder, 'new/er/a.hea'), oneLead(1), options)).rejects.toThrow(/abort/);
    expect(readdirSync(folder)).toEqual([]);
  });

  test('a folder is never replaced', async () => {
    const folder = tempDir();
    mkdirSync(path.join(folder, 'a.dat'));
    await expect(writeRecording(path.join(folder, 'a.hea'), oneLead(1), { overwrite: true })).rejects.toThrow(
      /not a file/,
    );
  });
});
