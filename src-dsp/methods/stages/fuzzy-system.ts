// Jang's ANFIS: a first-order Takagi-Sugeno system with two inputs, two bell memberships each and so four rules.
import { factorCholesky, solveCholesky } from '../../signal/cholesky.ts';
import { quantile } from '../../signal/statistics.ts';

const RULES = 4;
/** Each rule's output is a weighted sum of the two inputs and 1. */
const TERMS = 3 * RULES;
/** Training sees every eighth sample, each with its true predecessor: 7,500 a minute for 24 unknowns. */
const TRAINING_STRIDE = 8;
/** Only so that the normal equations stay solvable: neighbouring samples are nearly equal. */
const RIDGE_SHARE = 1e-10;
/** A bell stays a bell only while its width and steepness stay above this. */
const LEAST_SHAPE = 0.05;

/** Evaluates the system at one sample, and keeps the layers' values for the least squares and the gradient. */
class Network {
  /** Width, steepness and centre of four bells: two for the sample, two for its predecessor. Inputs span -1 to 1. */
  bells = Float64Array.of(1, 2, -1, 1, 2, 1, 1, 2, -1, 1, 2, 1);
  consequents: Float64Array = new Float64Array(TERMS);
  readonly terms = new Float64Array(TERMS);
  private readonly grades = new Float64Array(4);

  /** Fills `terms` and gives the output. */
  evaluate(now: number, before: number): number {
    const { bells, grades, terms, consequents } = this;
    for (let m = 0; m < 4; m++) {
      const distance = ((m < 2 ? now : before) - bells[3 * m + 2]) / bells[3 * m];
      grades[m] = 1 / (1 + Math.exp(bells[3 * m + 1] * Math.log(distance * distance)));
    }
    const total = (grades[0] + grades[1]) * (grades[2] + grades[3]) || 1;
    let output = 0;
    for (let rule = 0, t = 0; rule < RULES; rule++, t += 3) {
      const strength = (grades[rule >> 1] * grades[2 + (rule & 1)]) / total;
      terms[t] = strength * now;
      terms[t + 1] = strength * before;
      terms[t + 2] = strength;
      output += terms[t] * consequents[t] + terms[t + 1] * consequents[t + 1] + strength * consequents[t + 2];
    }
    return output;
  }

  /** Adds the direction in which the bells would lessen this sample's squared error, and gives that error. */
  descend(now: number, before: number, target: number, direction: Float64Array): number {
    const output = this.evaluate(now, before);
    const { bells, grades, terms, consequents } = this;
    const error = target - output;
    for (let m = 0; m < 4; m++) {
      // The output's derivative by the logarithm of this grade, from the two rules that use it.
      let pull = 0;
      for (let other = 0; other < 2; other++) {
        const t = 3 * (m < 2 ? 2 * m + other : 2 * other + m - 2);
        pull += terms[t + 2] * (consequents[t] * now + consequents[t + 1] * before + consequents[t + 2] - output);
      }
      const offset = (m < 2 ? now : before) - bells[3 * m + 2];
      if (offset === 0) continue;
      const common = error * pull * (1 - grades[m]);
      direction[3 * m] += (common * bells[3 * m + 1]) / bells[3 * m];
      direction[3 * m + 1] -= common * Math.log(Math.abs(offset / bells[3 * m]));
      direction[3 * m + 2] += (common * bells[3 * m + 1]) / offset;
    }
    return error * error;
  }

  fitConsequents(input: Float64Array, target: Float32Array): void {
    const { terms } = this;
    const normal = new Float64Array(TERMS * TERMS);
    const right = new Float64Array(TERMS);
    for (let i = 1; i < input.length; i += TRAINING_STRIDE) {
      this.evaluate(input[i], input[i - 1]);
      for (let row = 0; row < TERMS; row++) {
        right[row] += terms[row] * target[i];
        for (let k = 0; k <= row; k++) normal[row * TERMS + k] += terms[row] * terms[k];
      }
    }
    for (let row = 0; row < TERMS; row++) normal[row * (TERMS + 1)] += RIDGE_SHARE * input.length;
    if (factorCholesky(normal, TERMS)) this.consequents = solveCholesky(normal, right);
  }
}

/** Jang's rule: a longer step after four falls of the error, a shorter one after it has twice gone up and down. */
function stepChange(errors: readonly number[]): number {
  const recent = errors.slice(-5);
  const moves = recent
    .slice(1)
    .map((error, i) => (error < recent[i] ? 'v' : '^'))
    .join('');
  return moves === 'vvvv' ? 1.1 : moves === '^v^v' ? 0.9 : 1;
}

/**
 * The part of the target that the system learns to predict from the reference's sample and the one before. Each epoch
 * fits the rules' outputs by least squares, then moves the bells a step down the gradient. The best epoch is kept.
 */
export function predictByAnfis(
  reference: Float32Array,
  target: Float32Array,
  epochs: number,
  firstStep: number,
): Float32Array {
  const [low, high] = [0.001, 0.999].map((share) => quantile(reference, share));
  const input = new Float64Array(reference).map((value) => (2 * value - low - high) / (high - low || 1));
  const network = new Network();
  const errors: number[] = [];
  let best = { bells: network.bells, consequents: network.consequents };
  for (let epoch = 0, step = firstStep; epoch < epochs; epoch++) {
    network.fitConsequents(input, target);
    const direction = new Float64Array(network.bells.length);
    let error = 0;
    for (let i = 1; i < input.length; i += TRAINING_STRIDE)
      error += network.descend(input[i], input[i - 1], target[i], direction);
    if (errors.every((earlier) => error < earlier)) best = { bells: network.bells, consequents: network.consequents };
    errors.push(error);
    step *= stepChange(errors);
    const stride = step / (Math.hypot(...direction) || 1);
    network.bells = network.bells.map((value, p) =>
      Math.max(p % 3 === 2 ? -Infinity : LEAST_SHAPE, value + stride * direction[p]),
    );
  }
  Object.assign(network, best);
  return target.map((_, i) => network.evaluate(input[i], input[Math.max(0, i - 1)]));
}
