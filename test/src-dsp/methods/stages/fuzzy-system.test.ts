import { expect, test } from 'vitest';
import { cancel, lmsUpdate } from '../../../../src-dsp/methods/stages/adaptive-filter.ts';
import { predictByAnfis } from '../../../../src-dsp/methods/stages/fuzzy-system.ts';
import { difference } from '../../../../src-dsp/methods/stages/traces.ts';
import { loneHeart, rms } from '../support.ts';

const { samples: chest } = await loneHeart('mother', 89, 3.5, 20);
const { samples: fetus } = await loneHeart('fetus', 139, 0.25, 20);
const mother = chest.map((now, i) => Math.tanh(now) + 0.3 * (chest[i - 1] ?? 0) ** 2);
const abdomen = mother.map((value, i) => value + fetus[i]);
const missed = (predicted: Float32Array) => rms(difference(predicted, mother).subarray(10_000)) / rms(mother);

test('ANFIS learns a nonlinear path that LMS cannot, at any step', () => {
  const byAnfis = missed(predictByAnfis(chest, abdomen, 20, 0.2));
  expect(byAnfis).toBeLessThan(0.05);
  for (const step of [0.0001, 0.0003, 0.001, 0.003]) {
    const errors = cancel(abdomen, chest, new Float64Array(15), lmsUpdate(step));
    expect(missed(difference(abdomen, errors))).toBeGreaterThan(4 * byAnfis);
  }
});

test('training the bells betters least squares alone', () => {
  const bent = chest.map((now) => Math.tanh(4 * now));
  const error = (epochs: number) => rms(difference(predictByAnfis(chest, bent, epochs, 0.2), bent));
  expect(error(20)).toBeLessThan(error(1) / 2);
});
