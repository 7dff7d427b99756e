/** In the body's frame: towards her left, towards her head, forwards. */
export type Vector = readonly [number, number, number];

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const scale = (a: Vector, factor: number): Vector => [a[0] * factor, a[1] * factor, a[2] * factor];

export const add = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];

/** Turns a vector about one of the three axes. */
export function rotate(vector: Vector, axis: 0 | 1 | 2, radians: number): Vector {
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  const turned: [number, number, number] = [...vector];
  turned[u] = vector[u] * Math.cos(radians) - vector[v] * Math.sin(radians);
  turned[v] = vector[u] * Math.sin(radians) + vector[v] * Math.cos(radians);
  return turned;
}
