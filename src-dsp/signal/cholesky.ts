/**
 * Overwrites the lower triangle of a symmetric, row-major matrix with its Cholesky factor L (A = L Lᵀ).
 * Returns false where the matrix is not positive definite.
 */
export function factorCholesky(matrix: Float64Array, size: number): boolean {
  for (let j = 0; j < size; j++) {
    const pivotRow = j * size;
    let pivot = matrix[pivotRow + j];
    for (let k = 0; k < j; k++) pivot -= matrix[pivotRow + k] * matrix[pivotRow + k];
    if (!(pivot > 0)) return false;
    const scale = 1 / (matrix[pivotRow + j] = Math.sqrt(pivot));
    let i = j + 1;
    // Three rows at a time share each loaded value of the pivot's row.
    for (; i + 2 < size; i += 3) {
      const first = i * size;
      const second = first + size;
      const third = second + size;
      let a = matrix[first + j];
      let b = matrix[second + j];
      let c = matrix[third + j];
      for (let k = 0; k < j; k++) {
        const value = matrix[pivotRow + k];
        a -= matrix[first + k] * value;
        b -= matrix[second + k] * value;
        c -= matrix[third + k] * value;
      }
      matrix[first + j] = a * scale;
      matrix[second + j] = b * scale;
      matrix[third + j] = c * scale;
    }
    for (; i < size; i++) {
      const row = i * size;
      let sum = matrix[row + j];
      for (let k = 0; k < j; k++) sum -= matrix[row + k] * matrix[pivotRow + k];
      matrix[row + j] = sum * scale;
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
