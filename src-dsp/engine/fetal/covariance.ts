import { scratch64 } from '../../signal/scratch.ts';
import { samplesIn } from '../common/timebase.ts';

/** A snapshot is every lead over this many samples each side of a moment: a whole fetal QRS. */
export const LAG_REACH = samplesIn(0.024);
export const LAGS = 2 * LAG_REACH + 1;

/** Adds Σ a[t + lag] × b[t] over [start, end) to `out`, for the lags of a snapshot. */
function addProducts(
  out: Float64Array,
  offset: number,
  a: Float32Array,
  b: Float32Array,
  start: number,
  end: number,
): void {
  let lag = 0;
  for (; lag + 4 <= LAGS; lag += 4) {
    let s0 = 0,
      s1 = 0,
      s2 = 0,
      s3 = 0;
    let x0 = a[start + lag],
      x1 = a[start + lag + 1],
      x2 = a[start + lag + 2];
    for (let t = start; t < end; t++) {
      const x3 = a[t + lag + 3];
      const y = b[t];
      s0 += x0 * y;
      s1 += x1 * y;
      s2 += x2 * y;
      s3 += x3 * y;
      x0 = x1;
      x1 = x2;
      x2 = x3;
    }
    out[offset + lag] += s0;
    out[offset + lag + 1] += s1;
    out[offset + lag + 2] += s2;
    out[offset + lag + 3] += s3;
  }
  for (; lag < LAGS; lag++) {
    let sum = 0;
    for (let t = start; t < end; t++) sum += a[t + lag] * b[t];
    out[offset + lag] += sum;
  }
}

/**
 * The summed outer products of the snapshots in some stretches (lower triangle, row-major). Only each pair of
 * leads' first row and column are summed in full; the rest follow by adding and dropping the stretches' ends.
 */
export function sumSnapshots(
  signals: readonly Float32Array[],
  ranges: readonly { start: number; end: number }[],
): Float64Array {
  const size = signals.length * LAGS;
  const sums = scratch64(size * size);
  const starts = Int32Array.from(ranges, (range) => range.start - LAG_REACH);
  const ends = Int32Array.from(ranges, (range) => range.end - LAG_REACH);
  const column = new Float64Array(LAGS);
  const row = new Float64Array(LAGS);
  for (let p = 0; p < signals.length; p++) {
    for (let q = 0; q <= p; q++) {
      const a = signals[p];
      const b = signals[q];
      column.fill(0);
      row.fill(0);
      for (let s = 0; s < starts.length; s++) {
        addProducts(column, 0, a, b, starts[s], ends[s]);
        if (p !== q) addProducts(row, 0, b, a, starts[s], ends[s]);
      }
      const corner = p * LAGS * size + q * LAGS;
      for (let j = 0; j < LAGS; j++) sums[corner + j] = row[j];
      for (let i = 0; i < LAGS; i++) sums[corner + i * size] = column[i];
      for (let i = 1; i < LAGS; i++) {
        const at = corner + i * size;
        const count = p === q ? i : LAGS - 1;
        for (let j = 0; j < count; j++) sums[at + j + 1] = sums[at - size + j];
        for (let s = 0; s < starts.length; s++) {
          const start = starts[s];
          const end = ends[s];
          const entering = a[end + i - 1];
          const leaving = a[start + i - 1];
          for (let j = 0; j < count; j++) sums[at + j + 1] += entering * b[end + j] - leaving * b[start + j];
        }
      }
    }
  }
  return sums;
}
