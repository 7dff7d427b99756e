import { expect, test } from 'vitest';
import { removeMains } from '../../../../src-dsp/engine/intake/mains.ts';
import { createRandom } from '../../../../src-dsp/signal/random.ts';

const random = createRandom(1);
const noise = Float32Array.from({ length: 5000 }, () => random.normal());
const usable = [new Uint8Array(noise.length).fill(1)];

test.each([48.8, 50, 50.7, 59.2, 61])('hum at %f Hz and its third harmonic fall by 40 dB', (hz) => {
  const phase = (i) => (2 * Math.PI * hz * i) / 250;
  const lead = noise.map((value, i) => value + 500 * Math.sin(phase(i)) + 100 * Math.cos(3 * phase(i)));
  removeMains([lead], usable);
  expect(Math.hypot(...lead.map((value, i) => value - noise[i])) / Math.sqrt(lead.length)).toBeLessThan(3.6);
});

test('a lead with no hum is untouched', () => {
  const lead = noise.slice();
  removeMains([lead], usable);
  expect(lead).toEqual(noise);
});
