/** Scrambles a 32-bit integer so that neighbouring inputs give unrelated outputs. */
function scramble(value: number): number {
  let x = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  x = Math.imul(x ^ (x >>> 15), 0x735a2d97);
  return (x ^ (x >>> 15)) >>> 0;
}

/** 2^32 over the golden ratio: a step that visits every 32-bit value, far from the last. */
const GOLDEN_STEP = 0x9e3779b9;
const UINT32_RANGE = 2 ** 32;

/** A seed of its own for each use of one seed, so that adding a use does not disturb the others. */
export function deriveSeed(seed: number, use: string): number {
  let derived = scramble(seed + GOLDEN_STEP);
  for (let i = 0; i < use.length; i++) derived = scramble(derived + use.charCodeAt(i));
  return derived | 0;
}

/** The number at any place in a seed's sequence, in (0, 1), without drawing those before it. */
export function uniformAt(seed: number, index: number): number {
  return (scramble(scramble(Math.imul(index, GOLDEN_STEP)) ^ seed) + 0.5) / UINT32_RANGE;
}

export interface Random {
  /** Uniform, from 0 to 1 unless told otherwise. */
  uniform(low?: number, high?: number): number;
  /** Gaussian, with mean 0 and variance 1. */
  normal(): number;
}

export function createRandom(seed: number): Random {
  const key = deriveSeed(seed, 'sequence');
  let index = 0;
  const uniform = (low = 0, high = 1): number => low + (high - low) * uniformAt(key, index++);
  return { uniform, normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()) };
}
