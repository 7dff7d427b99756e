import type { Findings, Part } from './findings.ts';

/** A whole recording's beat-to-beat intervals, a column to a pixel; NaN where a column has none. */
export interface Tachogram {
  shortestSeconds: Float32Array;
  longestSeconds: Float32Array;
  /** The time of each column's first odd interval, so that a click can land on it at any scale. */
  oddAtSeconds: Float64Array;
}

/** The columns that hold a part's intervals, but for the one that ends at its first beat. */
interface Extremes {
  columnsPerSecond: number;
  firstColumn: number;
  shortest: Float32Array;
  longest: Float32Array;
}

/** An edit leaves nearly all parts as they were, and a day has too many beats to go through at each. */
const known = new WeakMap<Part, Extremes>();

export function tachogram({ parts, durationSeconds }: Findings, columns: number): Tachogram {
  const shortestSeconds = new Float32Array(columns).fill(NaN);
  const longestSeconds = new Float32Array(columns).fill(NaN);
  const oddAtSeconds = new Float64Array(columns).fill(NaN);
  const columnsPerSecond = columns / durationSeconds;
  const columnAt = (seconds: number): number => Math.min(columns - 1, (seconds * columnsPerSecond) | 0);

  function extremesOf({ times }: Part): Extremes {
    const firstColumn = columnAt(times[0]);
    const shortest = new Float32Array(columnAt(times[times.length - 1]) - firstColumn + 1).fill(Infinity);
    const longest = new Float32Array(shortest.length);
    for (let i = 1; i < times.length; i++) {
      const column = columnAt(times[i]) - firstColumn;
      shortest[column] = Math.min(shortest[column], times[i] - times[i - 1]);
      longest[column] = Math.max(longest[column], times[i] - times[i - 1]);
    }
    return { columnsPerSecond, firstColumn, shortest, longest };
  }

  function widen(column: number, shortest: number, longest: number): void {
    if (!(shortest <= longest)) return;
    if (!(shortestSeconds[column] < shortest)) shortestSeconds[column] = shortest;
    if (!(longestSeconds[column] > longest)) longestSeconds[column] = longest;
  }

  let previous = NaN;
  for (const part of parts.filter(({ times }) => times.length > 0)) {
    const earlier = known.get(part);
    const extremes = earlier?.columnsPerSecond === columnsPerSecond ? earlier : extremesOf(part);
    known.set(part, extremes);
    const { firstColumn, shortest, longest } = extremes;
    widen(firstColumn, part.times[0] - previous, part.times[0] - previous);
    for (let i = 0; i < shortest.length; i++) widen(firstColumn + i, shortest[i], longest[i]);
    previous = part.times[part.times.length - 1];
  }
  for (const { seconds } of parts.flatMap((part) => part.oddIntervals).reverse())
    oddAtSeconds[columnAt(seconds)] = seconds;
  return { shortestSeconds, longestSeconds, oddAtSeconds };
}
