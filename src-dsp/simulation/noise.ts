// Noise as a function of time and seed, so that any stretch can be made without those before it.
import { createRandom, uniformAt } from '../signal/random.ts';

const GAUSSIAN_TABLE_SIZE = 1 << 14;
const tableRandom = createRandom(0);
const gaussianTable = new Float32Array(GAUSSIAN_TABLE_SIZE);
for (let i = 0; i < GAUSSIAN_TABLE_SIZE; i += 2) {
  gaussianTable[i] = tableRandom.normal();
  gaussianTable[i + 1] = -gaussianTable[i];
}

/** White, with variance 1. Drawn from a table, since a logarithm a sample would cost more than both hearts. */
export function whiteNoise(seed: number, index: number): number {
  return gaussianTable[(uniformAt(seed, index) * GAUSSIAN_TABLE_SIZE) | 0];
}

/** Eases from 0 to 1 as x does, and holds beyond. */
export function ease(x: number): number {
  return x <= 0 ? 0 : x >= 1 ? 1 : x * x * (3 - 2 * x);
}

/** Wanders between -1 and 1, reaching a new random level at each whole position. */
export function smoothNoise(seed: number, position: number): number {
  const knot = Math.floor(position);
  const from = uniformAt(seed, knot);
  return 2 * (from + (uniformAt(seed, knot + 1) - from) * ease(position - knot)) - 1;
}

/** A sine whose phase drifts by up to half a turn every few cycles, as breathing and the uterus do. */
export function driftingSine(seed: number, frequencyHz: number, seconds: number): number {
  const cycles = frequencyHz * seconds;
  return Math.sin(2 * Math.PI * cycles + Math.PI * smoothNoise(seed, cycles / 8));
}
