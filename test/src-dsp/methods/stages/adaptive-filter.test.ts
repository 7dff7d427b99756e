import { expect, test } from 'vitest';
import { cancel, lmsUpdate, nlmsUpdate, rlsUpdate } from '../../../../src-dsp/methods/stages/adaptive-filter.ts';
import { difference } from '../../../../src-dsp/methods/stages/traces.ts';
import { cancellerSimulation, rms, whiteNoise } from '../support.ts';

const { primary, reference, wanted, interference, rateHz } = await cancellerSimulation(8, 2);
const leftOfMother = (errors: Float32Array, from: number, to: number) =>
  rms(difference(errors, wanted).subarray(from * rateHz, to * rateHz)) / rms(interference);

test.each([
  ['LMS', lmsUpdate(0.00007)],
  ['NLMS', nlmsUpdate(0.005, 0.3)],
  ['RLS', rlsUpdate(15, 0.99995)],
])('%s takes 20 dB off the mother within 5 s of the published simulation', (_, update) => {
  expect(leftOfMother(cancel(primary, reference, new Float64Array(15), update), 5, 8)).toBeLessThan(0.1);
});

test('RLS converges sooner than LMS', () => {
  const early = (update: Parameters<typeof cancel>[3]) =>
    leftOfMother(cancel(primary, reference, new Float64Array(15), update), 0, 1);
  expect(early(rlsUpdate(15, 0.99995))).toBeLessThan(early(lmsUpdate(0.00007)) / 2);
});

test('the weights become the path', () => {
  const input = whiteNoise(5000, 1);
  const weights = new Float64Array(3);
  cancel(
    input.map((now, i) => 2 * now - (input[i - 2] ?? 0)),
    input,
    weights,
    lmsUpdate(0.01),
  );
  [2, 0, -1].forEach((tap, k) => expect(weights[k]).toBeCloseTo(tap, 4));
});

test('RLS stays finite on a reference that excites one direction', () => {
  const sine = Float32Array.from({ length: 100_000 }, (_, i) => Math.sin(i / 20));
  expect(rms(cancel(sine, sine, new Float64Array(8), rlsUpdate(8, 0.99)).subarray(-1000))).toBeLessThan(1e-3);
});
