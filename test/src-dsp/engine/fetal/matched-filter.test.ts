import { expect, test } from 'vitest';
import { matchFetus } from '../../../../src-dsp/engine/fetal/matched-filter.ts';
import { NOISE_BLOCK } from '../../../../src-dsp/engine/fetal/noise-model.ts';
import { makeScene } from '../../../../src-dsp/engine/fetal/scene.ts';
import { createRandom } from '../../../../src-dsp/signal/random.ts';

test('a beat just past the window, as the last window can hand on, teaches nothing and does no harm', () => {
  const length = 4 * NOISE_BLOCK;
  const random = createRandom(1);
  const beats = Array.from({ length: 17 }, (_, b) => 50 + 110 * b);
  const signal = Float32Array.from({ length }, (_, i) => random.normal() + 10 * Number(beats.includes(i)));
  const scene = makeScene([{ signal, usable: new Uint8Array(length).fill(1) }], 1, []);
  const { output } = matchFetus(scene, [...beats, length + 2], { start: 0, end: length });
  expect(Math.min(...beats.map((beat) => output[beat]))).toBeGreaterThan(0.5);
});
