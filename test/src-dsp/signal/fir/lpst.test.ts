import { expect, test } from 'vitest';
import type { BandEdges } from '../../../../src-dsp/model/filter.ts';
import { lpstComposite, lpstSlopeMatched, lpstTandem } from '../../../../src-dsp/signal/fir/lpst.ts';

const { PI, sin, cos } = Math;
const D = 0.01;
const radians = (edges: number[], rateHz: number) => edges.map((edge) => (2 * PI * edge) / rateHz) as BandEdges;
const FETAL = radians([35, 36, 48, 49], 1000);

type Piece = [to: number, amplitude: (omega: number) => number];

/** Simpson's rule on the amplitude as it was published, with enough steps for the fastest ripple. */
function integrate(pieces: Piece[], kernel: (omega: number) => number, fastest: number) {
  let total = 0;
  pieces.forEach(([to, amplitude], p) => {
    const from = p ? pieces[p - 1][0] : 0;
    const steps = 2 * Math.ceil((to - from) * fastest + 200);
    const width = (to - from) / steps;
    for (let i = 0; i <= steps; i++) {
      const omega = from + i * width;
      total += ((i % steps === 0 ? 1 : i % 2 ? 4 : 2) * amplitude(omega) * kernel(omega) * width) / 3;
    }
  });
  return total / PI;
}

function expectTransform(
  taps: Float64Array,
  pieces: Piece[],
  basis: typeof sin,
  fastestRipple: number,
  stride: number,
) {
  for (let n = 0; n < taps.length; n += stride) {
    const k = (taps.length - 1) / 2 - n;
    const numerical = integrate(pieces, (omega) => basis(k * omega), fastestRipple + 4 * Math.abs(k));
    expect(Math.abs(taps[n] - numerical), `tap ${n}`).toBeLessThan(1e-6);
  }
}

const fiveRegions = ([s1, p1, p2, s2]: BandEdges, k1: number, k3: number, k5: number): Piece[] => [
  [s1, (w) => (-D / 2) * cos(k1 * w)],
  [p1, (w) => (w - s1) / (p1 - s1)],
  [p2, (w) => 1 + (D / 2) * sin(k3 * (w - p1))],
  [s2, (w) => 1 - (w - p2) / (s2 - p2)],
  [PI, (w) => (-D / 2) * sin(k5 * (w - s2))],
];

const CASES = [
  { name: 'the fetal band', count: 1001, edges: FETAL, stride: 45 },
  { name: 'unequal transitions at 853.33 Hz', count: 201, edges: radians([5, 12, 40, 43], 853.33), stride: 11 },
  // Model II's k1, k3 and k5 are 5, 4 and 1 here, so k meets each of them.
  {
    name: 'the limits of Model II',
    count: 21,
    edges: [PI / 10, PI / 5, (9 * PI) / 20, PI / 2] as BandEdges,
    stride: 1,
  },
  // And here Model III's are all 400.
  { name: 'the limits of Model III', count: 801, edges: [0.5, 1, 2, 2.5] as BandEdges, stride: 100 },
];

test.each(CASES)('Model I equals its numerical integral for $name', ({ count, edges, stride }) => {
  const [s1, p1, p2, s2] = edges;
  const [highPass, lowPass] = lpstTandem(count - 1, edges);
  const rising: Piece[] = [
    [s1, (w) => (-D / 2) * cos((PI * w) / (2 * s1))],
    [p1, (w) => (w - s1) / (p1 - s1)],
    [PI, (w) => 1 + (D / 2) * sin((PI * (w - p1)) / (2 * (PI - p1)))],
  ];
  const falling: Piece[] = [
    [p2, (w) => 1 + (D / 2) * cos((PI * w) / (2 * p2))],
    [s2, (w) => 1 - (w - p2) / (s2 - p2)],
    [PI, (w) => (-D / 2) * sin((PI * (w - s2)) / (2 * (PI - s2)))],
  ];
  expectTransform(highPass, rising, sin, 0, stride);
  expectTransform(lowPass, falling, cos, 0, stride);
});

test.each(CASES)('Model II equals its numerical integral for $name', ({ count, edges, stride }) => {
  const [s1, p1, p2, s2] = edges;
  for (const [m1, m3, m5] of [
    [0, 0, 0],
    [1, 2, 3],
  ]) {
    const pieces = fiveRegions(
      edges,
      (2 * PI * m1 + PI / 2) / s1,
      ((2 * m3 + 1) * PI) / (p2 - p1),
      (2 * PI * m5 + PI / 2) / (PI - s2),
    );
    expectTransform(lpstComposite(count, edges, [m1, m3, m5]), pieces, sin, 0, stride);
  }
});

test.each(CASES)('Model III equals its numerical integral for $name', ({ count, edges, stride }) => {
  const [s1, p1, p2, s2] = edges;
  const [k1, k5] = [2 / (p1 - s1) / D, 2 / (s2 - p2) / D];
  expectTransform(lpstSlopeMatched(count, edges), fiveRegions(edges, k1, k1, k5), sin, Math.max(k1, k5), stride);
});

test('the fetal band has the taps that an independent integration gave', () => {
  const some = (taps: Float64Array) => [499, 495, 490, 400].map((n) => Number(taps[n].toFixed(8)));
  expect(some(lpstComposite(1001, FETAL))).toEqual([0.00487056, 0.02471121, 0.01223762, -0.00480589]);
  expect(some(lpstSlopeMatched(1001, FETAL))).toEqual([0.00677996, 0.0250074, 0.01217829, -0.00481806]);
});
