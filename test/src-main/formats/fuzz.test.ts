// Damages small files of every kind. PINARD_FUZZ_RUNS=10000 makes it a long run, and PINARD_FUZZ_SEED another.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { beatSet, NOTE } from '../../../src-dsp/model/mark.ts';
import { sampleRange } from '../../../src-dsp/model/signal-source.ts';
import { encodeMit } from '../../../src-main/formats/marks/mit.ts';
import { openRecording } from '../../../src-main/formats/open-recording.ts';
import { annotationBytes, ANNOTATIONS, edfBytes } from './edf/edf-bytes.ts';
import { type Files, int16, rows, saved } from './files.ts';
import { cell, compressed, level4File, matFile, matrix, struct, text } from './matlab/mat-bytes.ts';
import { wavBytes } from './wav-bytes.ts';
import { workbookBytes } from './workbook-bytes.ts';

const RUNS = Number(process.env.PINARD_FUZZ_RUNS ?? 80);
const SEED = Number(process.env.PINARD_FUZZ_SEED ?? 1);

const SAMPLES = int16(...Array.from({ length: 60 }, (_, i) => i * 517));
const HEADER =
  'a 3 500/10(2) 8 9:41:07 1/2/2020\na.dat 212x2:1+2 10(3)/uV 12 0 1 7 0 A\na.dat 212 5\nb.dat 8 200 12 0 4\n# note\n';
const COUNTS = Int16Array.from({ length: 70 }, (_, i) => i % 9);
const INFO = 'Sampling frequency: 250 Hz\n1\tA\t10\t0\tuV\n';
const SIGNALS = { 'a.dat': SAMPLES, 'b.dat': SAMPLES };
const FLAC = readFileSync(new URL('flac/stereo.flac', import.meta.url));
const MARKS = encodeMit(
  [...beatSet('fetal', [0.1, 9]).marks, { seconds: 1, code: NOTE, text: 'abc', channel: 1 }],
  500,
);

/** The file to damage, the one to open, and all of them. */
const TARGETS: [string, string, Files][] = [
  ['a.hea', 'a.hea', { 'a.hea': HEADER, ...SIGNALS }],
  ['m.hea', 'm.hea', { 'm.hea': 'm/4 3 500 21\na 8\n~ 5\nlost 3\na 8\n', 'a.hea': HEADER, ...SIGNALS }],
  [
    'l.hea',
    'm.hea',
    { 'm.hea': 'm/2 1 500\nl 0\na 8\n', 'l.hea': 'l 1 500 0\n~ 0x2 7/uV 12 0 0 0 0 A\n', 'a.hea': HEADER, ...SIGNALS },
  ],
  ['a.fqrs', 'a.hea', { 'a.hea': HEADER, ...SIGNALS, 'a.fqrs': MARKS }],
  ['a.fqrs.txt', 'a.hea', { 'a.hea': HEADER, ...SIGNALS, 'a.fqrs.txt': 'sample\n10 N\n250 V\n' }],
  [
    'a.edf',
    'a.edf',
    {
      'a.edf': edfBytes(
        { reserved: 'EDF+D', records: '2' },
        [{}, ANNOTATIONS],
        int16(1, 2),
        annotationBytes('+0\x14\x14\0'),
        int16(3, 4),
        annotationBytes('+3\x14\x14\0+3\x151\x14x\x14\0'),
      ),
    },
  ],
  [
    'a.csv',
    'a.csv',
    { 'a.csv': "Ward\n'time','A','B'\n's','uV','uV'\n0.000,1.5,-2\n0.004,-,3e1\n0.008,2,3\n0.020,4,5\n" },
  ],
  [
    'b.csv',
    'b.csv',
    { 'b.csv': '2020-01-02 09:41:07,000;1,5\r\n2020-01-02 09:41:07,002;2\r\n2020-01-02 09:41:07,004;3\r\n' },
  ],
  [
    'c.txt',
    'c.txt',
    { 'c.txt': `Interval=\t0.004 s\nChannelTitle=\tA\tB\n${rows(9, (i) => `${i % 4}\t${i}\t2\t#* x`)}` },
  ],
  ['d.txt', 'd.txt', { 'd.txt': `fs,250\n${rows(9, (i) => `10:00:00.00${i} -> I:${i % 4} II:5`)}` }],
  [
    'a.mat',
    'a.mat',
    {
      'a.mat': matFile(
        struct('r', { fs: matrix('', 1, [250]), labels: cell('', text('', 'A')) }),
        matrix('s', 1, COUNTS),
      ),
    },
  ],
  ['z.mat', 'z.mat', { 'z.mat': matFile(matrix('fs', 1, [250]), compressed(matrix('s', 1, COUNTS))) }],
  ['m.mat', 'm.mat', { 'm.mat': level4File(1, COUNTS), 'm.info': INFO }],
  ['m.info', 'm.mat', { 'm.mat': level4File(1, COUNTS), 'm.info': INFO }],
  ['a.fhr', 'a.fhr', { 'a.fhr': int16(0, 0, 560, 0, 20, 561, 0, 21) }],
  [
    'a.xlsx',
    'a.xlsx',
    {
      'a.xlsx': workbookBytes({
        A: [
          ['t (s)', 'A'],
          [0, 1],
          [0.1, 2],
        ],
      }),
    },
  ],
  ['a.wav', 'a.wav', { 'a.wav': wavBytes(3, 32, SAMPLES) }],
  ['a.dat', 'a.hea', { 'a.hea': 'a 2 200\na.dat 516\na.dat 516\n', 'a.dat': FLAC }],
];

const NUMBERS = ['0', '-1', '1', '64', '99999999', '1e308', '1e-300', '4294967296', '9'.repeat(400), '.5', ''];
const PIECES = [...NUMBERS, '\n', '\r', '\0', ' ', ',', ';', '"', '/', '(', ':', 'x', '\xff\xff\xff\x7f', '\xff\xfe'];
const damage = fc.record({
  kind: fc.constantFrom('overwrite', 'insert', 'delete', 'number', 'cut'),
  place: fc.noBias(fc.nat(9999)),
  piece: fc.oneof(
    fc.constantFrom(...PIECES),
    fc.nat(255).map((code) => String.fromCharCode(code)),
  ),
});

function damaged(text: string, { kind, place, piece }: fc.InferValue<typeof damage>) {
  const at = Math.floor((text.length * place) / 10_000);
  const [head, tail] = [text.slice(0, at), text.slice(at)];
  if (kind === 'cut') return head;
  if (kind === 'insert') return head + piece + tail;
  if (kind === 'delete') return head + tail.slice(piece.length);
  if (kind === 'overwrite') return head + piece + tail.slice(piece.length);
  return head + tail.replace(/[\d.]+ {0,7}/, (number) => (number.endsWith(' ') ? piece.padEnd(number.length) : piece));
}

async function expectSoundOrRefused(file: string) {
  const recording = await openRecording(file).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toMatch(/^\w+\.\w+: .{8,400}$/);
  });
  if (!recording) return;
  const { channels, sampleCounts, durationSeconds, markSets } = recording;
  const numbers = [
    durationSeconds,
    ...channels.flatMap(({ gain, baseline, rateHz }) => [gain, 1 / gain, baseline, rateHz]),
  ];
  expect(
    [...numbers, ...markSets.flatMap(({ marks }) => marks.map(({ seconds }) => seconds))].every(Number.isFinite),
  ).toBe(true);
  expect(sampleCounts.every(Number.isSafeInteger)).toBe(true);
  for (const from of [0, Math.max(0, durationSeconds - 1)]) {
    const ranges = channels.map(({ rateHz }, c) => sampleRange(rateHz, sampleCounts[c], from, from + 1));
    expect((await recording.read(from, from + 1)).map(({ length }) => length)).toEqual(
      ranges.map(({ start, end }) => end - start),
    );
  }
}

test.each(TARGETS)(
  'a damaged %s gives a recording or one clear line',
  { timeout: 60_000 + RUNS * 100 },
  async (name, main, files) => {
    const folder = path.dirname(saved(files));
    const original = readFileSync(path.join(folder, name), 'latin1');
    await openRecording(path.join(folder, main));
    await fc.assert(
      fc.asyncProperty(fc.array(damage, { minLength: 1, maxLength: 3 }), (damages) => {
        writeFileSync(path.join(folder, name), damages.reduce(damaged, original), 'latin1');
        return expectSoundOrRefused(path.join(folder, main));
      }),
      { seed: SEED, numRuns: RUNS },
    );
  },
);
