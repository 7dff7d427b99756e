import { expect, test } from 'vitest';
import { hex, int16, opened, valuesOf } from './files.ts';
import { wavBytes } from './wav-bytes.ts';

test.each([
  [1, 8, hex('c0 40')],
  [1, 16, int16(16384, -16384)],
  [1, 24, hex('000040 0000c0')],
  [1, 32, hex('00000040 000000c0')],
  [3, 32, Buffer.from(Float32Array.of(0.5, -0.5).buffer)],
  [3, 64, Buffer.from(Float64Array.of(0.5, -0.5).buffer)],
])('coding %d with %d bits', async (coding, bits, data) => {
  const recording = await opened({ 'a.wav': wavBytes(coding, bits, data) });
  expect(recording.channels).toMatchObject([{ role: 'doppler', rateHz: 4000 }]);
  expect(await valuesOf(recording)).toEqual([[0.5, -0.5]]);
});

test('a file cut short keeps its whole samples', async () => {
  const recording = await opened({ 'a.wav': wavBytes(1, 16, int16(1, 2, 3, 4)).subarray(0, -3) });
  expect(recording).toMatchObject({ sampleCounts: [2], warnings: [expect.stringMatching(/cut short/)] });
});

test('compressed sound is refused', async () => {
  await expect(opened({ 'a.wav': wavBytes(7, 8, hex('0000')) })).rejects.toThrow(/save it as PCM/);
});
