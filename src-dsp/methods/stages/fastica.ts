import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { combine, meanProduct, type Rotation } from './separation.ts';

/** Components of Gaussian noise never settle; those that matter do so within a few dozen rounds. */
const MAX_ROUNDS = 60;
const TOLERANCE = 1e-6;

/** Hyvärinen's symmetric fixed-point iteration with the tanh contrast. It starts from the principal axes, not by chance. */
export const fastIcaRotation: Rotation = (white) => {
  let turn = Matrix.eye(white.length);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const stepped = turn.to2DArray().map((weights) => {
      const squashed = combine(white, weights);
      for (let i = 0; i < squashed.length; i++) squashed[i] = 1 - 2 / (Math.exp(2 * squashed[i]) + 1);
      const meanSlope = 1 - meanProduct(squashed, squashed);
      return white.map((row, r) => meanProduct(row, squashed) - meanSlope * weights[r]);
    });
    const { leftSingularVectors, rightSingularVectors } = new SingularValueDecomposition(stepped);
    const next = leftSingularVectors.mmul(rightSingularVectors.transpose());
    const agreement = Math.min(...next.mmul(turn.transpose()).diag().map(Math.abs));
    turn = next;
    if (agreement > 1 - TOLERANCE) break;
  }
  return turn;
};
