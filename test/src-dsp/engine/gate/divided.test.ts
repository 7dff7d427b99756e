import { expect, test } from 'vitest';
import { dividedBeats } from '../../../../src-dsp/engine/gate/divided.ts';
import { createRandom } from '../../../../src-dsp/signal/random.ts';

const LENGTH = 5200;
const every = (period: number, end = 5000) => Array.from({ length: end / period }, (_, i) => 50 + i * period);

/** A filter's output with a peak of one beat's height at each position, in noise of a quarter of that. */
function outputWith(peaks: number[]) {
  const random = createRandom(1);
  const output = Float32Array.from({ length: LENGTH }, () => 0.25 * random.normal());
  for (const peak of new Set(peaks.map(Math.round))) output[peak] += 1;
  return { output, response: new Float32Array(LENGTH).fill(1) };
}

const beats = every(100);

test.each([2, 3, 5, 10])('every peak in %d of a faster train is known', (parts) => {
  expect(dividedBeats(outputWith(every(100 / parts)), beats)).not.toContain(false);
});

test('a heart is not, alone or beside a faster train that it drifts against', () => {
  expect(dividedBeats(outputWith(beats), beats)).not.toContain(true);
  expect(dividedBeats(outputWith([...beats, ...every(27.3)]), beats)).not.toContain(true);
});

test('only the stretch in which the faster train runs is marked', () => {
  const marks = dividedBeats(outputWith([...beats, ...every(25, 2500)]), beats);
  expect(marks.slice(0, 24)).not.toContain(false);
  expect(marks.slice(27)).not.toContain(true);
});
