import type { Doubt, Entry } from '../model/annotation.ts';

/** A whole recording's beat-to-beat intervals, a column to a pixel; NaN where a column has none. */
export interface Tachogram {
  shortestSeconds: Float32Array;
  longestSeconds: Float32Array;
  /** The time of each column's first odd interval, so that a click can land on it at any scale. */
  oddAtSeconds: Float64Array;
}

export function tachogram(
  beats: readonly Entry[],
  odd: readonly Doubt[],
  durationSeconds: number,
  columns: number,
): Tachogram {
  const shortestSeconds = new Float32Array(columns).fill(NaN);
  const longestSeconds = new Float32Array(columns).fill(NaN);
  const oddAtSeconds = new Float64Array(columns).fill(NaN);
  const columnAt = (seconds: number): number =>
    Math.min(columns - 1, Math.floor((seconds / durationSeconds) * columns));
  for (let i = 1; i < beats.length; i++) {
    const [column, interval] = [columnAt(beats[i].seconds), beats[i].seconds - beats[i - 1].seconds];
    if (!(shortestSeconds[column] < interval)) shortestSeconds[column] = interval;
    if (!(longestSeconds[column] > interval)) longestSeconds[column] = interval;
  }
  for (const { seconds } of odd.toReversed()) oddAtSeconds[columnAt(seconds)] = seconds;
  return { shortestSeconds, longestSeconds, oddAtSeconds };
}
