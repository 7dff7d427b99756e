import type { Findings } from './findings.ts';

/** A whole recording's beat-to-beat intervals, a column to a pixel; NaN where a column has none. */
export interface Tachogram {
  shortestSeconds: Float32Array;
  longestSeconds: Float32Array;
  /** The time of each column's first odd interval, so that a click can land on it at any scale. */
  oddAtSeconds: Float64Array;
}

export function tachogram({ parts, durationSeconds }: Findings, columns: number): Tachogram {
  const shortestSeconds = new Float32Array(columns).fill(NaN);
  const longestSeconds = new Float32Array(columns).fill(NaN);
  const oddAtSeconds = new Float64Array(columns).fill(NaN);
  const columnsPerSecond = columns / durationSeconds;
  const columnAt = (seconds: number): number => Math.min(columns - 1, (seconds * columnsPerSecond) | 0);
  let previous = NaN;
  for (const { times } of parts) {
    for (let i = 0; i < times.length; previous = times[i++]) {
      const column = columnAt(times[i]);
      const interval = times[i] - previous;
      if (!(shortestSeconds[column] < interval)) shortestSeconds[column] = interval;
      if (!(longestSeconds[column] > interval)) longestSeconds[column] = interval;
    }
  }
  for (const { seconds } of parts.flatMap((part) => part.oddIntervals).reverse())
    oddAtSeconds[columnAt(seconds)] = seconds;
  return { shortestSeconds, longestSeconds, oddAtSeconds };
}
