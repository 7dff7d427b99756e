// Room for the arrays that one step of work makes and drops. Memory fresh from the system costs a page fault every
// 4 kB, and soon a collection; for the engine that is up to a third of its time.

/** A window of 8 leads fits. Larger work takes the rest from the heap. */
const CAPACITY_BYTES = 48 << 20;

let room: ArrayBuffer | undefined;
/** Undefined outside `withScratch`. */
let usedBytes: number | undefined;

/** Scratch arrays made during `work` are reused after it: neither its result nor any lasting state may hold one. */
export function withScratch<Result>(work: () => Result): Result {
  if (usedBytes !== undefined) return work();
  usedBytes = 0;
  try {
    return work();
  } finally {
    usedBytes = undefined;
  }
}

/** The offset of so many bytes in the room, if they can be had. */
function claim(bytes: number): number | undefined {
  const offset = usedBytes;
  if (offset === undefined || offset + bytes > CAPACITY_BYTES) return undefined;
  usedBytes = offset + 8 * Math.ceil(bytes / 8);
  return offset;
}

const theRoom = (): ArrayBuffer => (room ??= new ArrayBuffer(CAPACITY_BYTES));

/** Zeros. Outside `withScratch` it is an ordinary array. */
export function scratch32(length: number): Float32Array {
  const offset = claim(4 * length);
  return offset === undefined ? new Float32Array(length) : new Float32Array(theRoom(), offset, length).fill(0);
}

export function scratch64(length: number): Float64Array {
  const offset = claim(8 * length);
  return offset === undefined ? new Float64Array(length) : new Float64Array(theRoom(), offset, length).fill(0);
}

export function scratchCopy(samples: Float32Array): Float32Array {
  const copy = scratch32(samples.length);
  copy.set(samples);
  return copy;
}
