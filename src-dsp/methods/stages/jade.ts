import { Matrix } from 'ml-matrix';
import { meanProduct, type Rotation } from './separation.ts';

const MAX_SWEEPS = 100;
const SMALLEST_ANGLE = 1e-6;

/** The fourth-order cumulants of white signals, as one symmetric matrix for each pair of them. */
function cumulantMatrices(white: readonly Float64Array[]): number[][][] {
  const pairs = white.flatMap((a, i) =>
    white.slice(0, i + 1).map((b, j) => ({ i, j, product: a.map((value, t) => value * b[t]) })),
  );
  const same = (a: number, b: number): number => Number(a === b);
  return pairs.map(({ i, j, product }) => {
    const matrix = white.map(() => white.map(() => 0));
    for (const { i: k, j: l, product: other } of pairs) {
      const gaussian = same(i, j) * same(k, l) + same(i, k) * same(j, l) + same(i, l) * same(j, k);
      matrix[k][l] = matrix[l][k] = (i === j ? 1 : Math.SQRT2) * (meanProduct(product, other) - gaussian);
    }
    return matrix;
  });
}

/** Cardoso's JADE: plane rotations that make all the cumulant matrices as diagonal as they can be at once. */
export const jadeRotation: Rotation = (white) => {
  const matrices = cumulantMatrices(white);
  const turn = Matrix.eye(white.length).to2DArray();
  for (let sweep = 0, hasTurned = true; hasTurned && sweep < MAX_SWEEPS; sweep++) {
    hasTurned = false;
    for (let p = 0; p < white.length; p++) {
      for (let q = p + 1; q < white.length; q++) {
        const angle = bestAngle(matrices, p, q);
        if (Math.abs(angle) < SMALLEST_ANGLE) continue;
        hasTurned = true;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        for (const rows of [turn, ...matrices]) {
          const [a, b] = [rows[p], rows[q]];
          rows[p] = a.map((value, k) => cos * value + sin * b[k]);
          rows[q] = b.map((value, k) => cos * value - sin * a[k]);
        }
        for (const row of matrices.flat())
          [row[p], row[q]] = [cos * row[p] + sin * row[q], cos * row[q] - sin * row[p]];
      }
    }
  }
  return new Matrix(turn);
};

function bestAngle(matrices: readonly number[][][], p: number, q: number): number {
  let along = 0;
  let across = 0;
  for (const matrix of matrices) {
    const [unequal, coupled] = [matrix[p][p] - matrix[q][q], 2 * matrix[p][q]];
    along += unequal ** 2 - coupled ** 2;
    across += 2 * unequal * coupled;
  }
  return Math.atan2(across, along) / 4;
}
