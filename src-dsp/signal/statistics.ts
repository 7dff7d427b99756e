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

/** As `quantile`, but it reorders the values instead of copying them. */
export function quantileInPlace(values: Float64Array, share: number): number {
  if (!values.length) return NaN;
  const rank = share * (values.length - 1);
  const below = Math.floor(rank);
  select(values, below);
  if (rank === below) return values[below];
  let next = Infinity;
  for (let i = below + 1; i < values.length; i++) if (values[i] < next) next = values[i];
  return values[below] + (rank - below) * (next - values[below]);
}

/** Short lists are copied here: allocating would cost more than selecting. */
const scratch = new Float64Array(4096);

/** The value below which `share` (0 to 1) of the values lie, interpolated as NumPy does; NaN if there are none. */
export function quantile(values: ArrayLike<number>, share: number): number {
  if (values.length > scratch.length) return quantileInPlace(new Float64Array(values), share);
  scratch.set(values);
  return quantileInPlace(scratch.subarray(0, values.length), share);
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}
