export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}

/** Moves the k-th smallest value to index k, with nothing smaller after it (Hoare's selection). */
function select(values: Float64Array, k: number): void {
  let low = 0;
  let high = values.length - 1;
  while (low < high) {
    const pivot = values[(low + high) >> 1];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i <= j) {
        const moved = values[i];
        values[i++] = values[j];
        values[j--] = moved;
      }
    }
    if (k <= j) high = j;
    else if (k >= i) low = i;
    else return;
  }
}

/** The value below which `share` (0 to 1) of the values lie, interpolated as NumPy does; NaN if there are none. */
export function quantile(values: ArrayLike<number>, share: number): number {
  if (!values.length) return NaN;
  const scratch = new Float64Array(values);
  const rank = share * (scratch.length - 1);
  const below = Math.floor(rank);
  select(scratch, below);
  if (rank === below) return scratch[below];
  let next = Infinity;
  for (let i = below + 1; i < scratch.length; i++) if (scratch[i] < next) next = scratch[i];
  return scratch[below] + (rank - below) * (next - scratch[below]);
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}
