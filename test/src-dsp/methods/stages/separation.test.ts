import { expect, test } from 'vitest';
import { fastIcaRotation } from '../../../../src-dsp/methods/stages/fastica.ts';
import { jadeRotation } from '../../../../src-dsp/methods/stages/jade.ts';
import { noRotation, projectBack, separate } from '../../../../src-dsp/methods/stages/separation.ts';
import { difference } from '../../../../src-dsp/methods/stages/traces.ts';
import { mean } from '../../../../src-dsp/signal/statistics.ts';
import { loneHeart, rms, whiteNoise } from '../support.ts';

const sources = [
  (await loneHeart('mother', 80, 300, 20)).samples,
  (await loneHeart('fetus', 139, 30, 20)).samples,
  Float32Array.from({ length: 20_000 }, (_, i) => 10 * Math.sin(0.314 * i)),
  whiteNoise(20_000, 5),
];
const mix = (rows: number[][]) =>
  rows.map((row, l) => ({
    label: `L${l}`,
    samples: sources[0].map((_, i) => row.reduce((sum, w, s) => sum + w * sources[s][i], 0)),
  }));
const leads = mix([
  [1, 0.6, 0.4, 0.3],
  [0.7, -1, 0.5, 0.8],
  [-0.5, 0.4, 1, -0.6],
  [0.9, 0.3, -0.7, 1],
]);

function likeness(a: Float32Array, b: Float32Array) {
  const [x, y] = [a, b].map((samples) => difference(samples, new Float32Array(a.length).fill(mean(samples))));
  return Math.abs(mean(x.map((value, i) => value * y[i]))) / (rms(x) * rms(y));
}

test.each([
  ['FastICA', fastIcaRotation],
  ['JADE', jadeRotation],
])('%s recovers every known source, in microvolts on its best lead', (_, rotation) => {
  const components = separate(leads, rotation);
  for (const source of sources) {
    const found = components.filter(({ samples }) => likeness(samples, source) > 0.99);
    expect(found).toHaveLength(1);
    expect(rms(found[0].samples) / rms(source)).toBeCloseTo(1, 0);
  }
});

test('PCA recovers sources that lie on orthogonal axes, strongest first', () => {
  const components = separate(
    mix([
      [0.8, 0.6],
      [-0.6, 0.8],
    ]),
    noRotation,
  );
  components.forEach(({ samples }, c) => expect(likeness(samples, sources[c])).toBeGreaterThan(0.99));
});

test('all components projected back are the leads', () => {
  projectBack(separate(leads, jadeRotation), leads).forEach(({ samples }, l) => {
    expect(rms(difference(samples, leads[l].samples))).toBeLessThan(1e-3);
  });
});

test('a repeated lead adds no component', () => {
  expect(separate([...leads, leads[0]], fastIcaRotation)).toHaveLength(4);
});
