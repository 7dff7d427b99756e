/**
 * Overwrites the lower triangle of a symmetric, row-major matrix with its Cholesky factor L (A = L Lᵀ).
 * Returns false where the matrix is not positive definite.
 */
export function factorCholesky(matrix: Float64Array, size: number): boolean {
  for (let i = 0; i < size; i++) {
    const row = i * size;
    for (let j = 0; j <= i; j++) {
      const other = j * size;
      let sum = matrix[row + j];
      for (let k = 0; k < j; k++) sum -= matrix[row + k] * matrix[other + k];
      if (j < i) matrix[row + j] = sum / matrix[other + j];
      else if (sum > 0) matrix[row + i] = Math.sqrt(sum);
      else return false;
    }
  }
  return true;
}

/** Replaces x by L⁻¹ x, and returns its squared length: xᵀ A⁻¹ x. */
export function whiten(factor: Float64Array, x: Float64Array): number {
  const size = x.length;
  let squaredLength = 0;
  for (let i = 0; i < size; i++) {
    const row = i * size;
    let sum = x[i];
    for (let k = 0; k < i; k++) sum -= factor[row + k] * x[k];
    sum /= factor[row + i];
    x[i] = sum;
    squaredLength += sum * sum;
  }
  return squaredLength;
}

/** The solution of A x = b, from A's factor. */
export function solveCholesky(factor: Float64Array, b: Float64Array): Float64Array {
  const size = b.length;
  const x = b.slice();
  whiten(factor, x);
  for (let i = size - 1; i >= 0; i--) {
    const row = i * size;
    const value = (x[i] /= factor[row + i]);
    for (let k = 0; k < i; k++) x[k] -= factor[row + k] * value;
  }
  return x;
}
