import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { countsOf, opened } from '../files.ts';

/** `pairAt` for 128 samples, through the reference encoder: flac -8 -b 32. Each frame suits another stereo coding. */
const STREAM = readFileSync(new URL('stereo.flac', import.meta.url));

function pairAt(i: number) {
  const wave = (((i * i * 7) % 64) - 32) * 20 + Math.round(9000 * Math.sin(i / 3));
  const jitter = ((i * 37) % 11) - 5;
  return [
    [wave, wave + jitter],
    [wave + jitter * 40, wave],
    [i * 50 + jitter * 41, i * 50 - jitter * 41 + (i % 2)],
    [5, (i % 4) * 8],
  ][i >> 5];
}

const expected = (start: number, end: number) =>
  [0, 1].map((c) => Array.from({ length: end - start }, (_, i) => pairAt(start + i)[c]));
const record = (bytes: Uint8Array, format = '516', length = 128) =>
  opened({ 'a.hea': `a 2 1 ${length}\na.dat ${format}\na.dat ${format}\n`, 'a.dat': bytes });

test('gives back the stored integers', async () => {
  expect(await countsOf(await record(STREAM))).toEqual(expected(0, 128));
});

test('an offset counts samples', async () => {
  expect(await countsOf(await record(STREAM, '516+40', 50))).toEqual(expected(40, 90));
});

test('a damaged frame ends the record, so that no later sample is shifted', async () => {
  const damaged = Buffer.from(STREAM);
  damaged[damaged.length - 60] ^= 1;
  const recording = await record(damaged);
  expect(await countsOf(recording)).toEqual(expected(0, 64));
  expect(recording.warnings).toEqual([expect.stringMatching(/kept the first 64 s of 128 s/)]);
});
