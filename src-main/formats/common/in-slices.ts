import { setImmediate } from 'node:timers/promises';

/** A few milliseconds' work on marks. */
const SLICE_LENGTH = 4096;

/** Gives a long list a slice at a time, letting other work in between: a day's marks would hold up a recording. */
export async function* inSlices<Item>(items: readonly Item[]): AsyncGenerator<Item[]> {
  for (let first = 0; first < items.length; first += SLICE_LENGTH) {
    yield items.slice(first, first + SLICE_LENGTH);
    await setImmediate();
  }
}
