import { setImmediate } from 'node:timers/promises';

/** A few milliseconds' work on marks or rows. */
const SLICE_LENGTH = 4096;

/** Gives a long list a slice at a time, letting other work in between: a day's marks would hold up a recording. */
export async function* inSlices<Item>(items: Iterable<Item>): AsyncGenerator<Item[]> {
  let slice: Item[] = [];
  for (const item of items) {
    if (slice.push(item) < SLICE_LENGTH) continue;
    yield slice;
    slice = [];
    await setImmediate();
  }
  if (slice.length) yield slice;
}
