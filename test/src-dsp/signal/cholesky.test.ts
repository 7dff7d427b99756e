import { expect, test } from 'vitest';
import { factorCholesky, solveCholesky } from '../../../src-dsp/signal/cholesky.ts';

test('solves a positive definite system', () => {
  const matrix = Float64Array.of(4, 2, 1, 2, 5, 3, 1, 3, 6);
  expect(factorCholesky(matrix, 3)).toBe(true);
  const x = solveCholesky(matrix, Float64Array.of(11, 21, 25));
  [1, 2, 3].forEach((value, i) => expect(x[i]).toBeCloseTo(value, 10));
});

test('refuses an indefinite matrix', () => expect(factorCholesky(Float64Array.of(1, 2, 2, 1), 2)).toBe(false));
