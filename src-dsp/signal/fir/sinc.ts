/** sin(x) / x, with its limit at 0. */
export const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(x) / x);
