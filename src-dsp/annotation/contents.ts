import { type Contents, type Entry, LAYERS } from '../model/annotation.ts';
import type { Stretch } from '../model/stretch.ts';

/** An edit, as the entries that go and those that come. Swapping the two undoes it. */
export interface Patch {
  removed: Partial<Contents>;
  added: Partial<Contents>;
}

export const emptyContents = (): Contents => ({
  fetal: [],
  fetal2: [],
  maternal: [],
  notes: [],
  spans: [],
  fetalReviewed: [],
  fetal2Reviewed: [],
  maternalReviewed: [],
  disputes: [],
});

export const endOf = (entry: Entry): number => entry.endSeconds ?? entry.seconds;

const TIE_BREAKERS = [
  'endSeconds',
  'code',
  'text',
  'subtype',
  'channel',
  'num',
  'confidence',
  'isAfterGap',
  'isConfirmed',
] as const;

/** By time, then by every other field, so that equal contents lie in one order however they came about. */
export function compareEntries(a: Entry, b: Entry): number {
  if (a === b) return 0;
  if (a.seconds !== b.seconds) return a.seconds - b.seconds;
  const field = TIE_BREAKERS.find((name) => a[name] !== b[name]);
  if (!field) return 0;
  return String(a[field]) < String(b[field]) ? -1 : 1;
}

interface Timed {
  seconds: number;
}

/** The first index whose entry is past a boundary in the time order. */
function firstIndex(entries: readonly Timed[], isPast: (entry: Timed) => boolean): number {
  let [low, high] = [0, entries.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isPast(entries[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

export const indexFrom = (entries: readonly Timed[], seconds: number): number =>
  firstIndex(entries, (entry) => entry.seconds >= seconds);

export const indexAfter = (entries: readonly Timed[], seconds: number): number =>
  firstIndex(entries, (entry) => entry.seconds > seconds);

export const within = <Item extends Timed>(entries: readonly Item[], { startSeconds, endSeconds }: Stretch): Item[] =>
  entries.slice(indexFrom(entries, startSeconds), indexAfter(entries, endSeconds));

/** Those in a stretch, and `count` more on each side. */
export const withNeighbours = (
  entries: readonly Entry[],
  { startSeconds, endSeconds }: Stretch,
  count: number,
): Entry[] =>
  entries.slice(Math.max(0, indexFrom(entries, startSeconds) - count), indexAfter(entries, endSeconds) + count);

/** Leaves out the end, so that adjoining parts share nothing. */
export const isInPart = ({ startSeconds, endSeconds }: Stretch, { seconds }: Timed): boolean =>
  seconds >= startSeconds && seconds < endSeconds;

export const overlapping = (entries: readonly Entry[], { startSeconds, endSeconds }: Stretch): Entry[] =>
  entries.filter((entry) => entry.seconds <= endSeconds && endOf(entry) >= startSeconds);

/** `stretches` must not overlap one another. */
export function isCovered(stretches: readonly Entry[], seconds: number): boolean {
  const index = indexAfter(stretches, seconds) - 1;
  return index >= 0 && endOf(stretches[index]) >= seconds;
}

export function nearest(entries: readonly Entry[], seconds: number): Entry | undefined {
  const index = indexFrom(entries, seconds);
  if (index === 0 || index === entries.length) return entries[Math.max(0, index - 1)];
  return entries[seconds - entries[index - 1].seconds < entries[index].seconds - seconds ? index - 1 : index];
}

export const widened = ({ startSeconds, endSeconds }: Stretch, marginSeconds: number): Stretch => ({
  startSeconds: startSeconds - marginSeconds,
  endSeconds: endSeconds + marginSeconds,
});

export const timesOf = (entries: readonly Timed[]): number[] => entries.map(({ seconds }) => seconds);

/** For a patched layer, how many entries at each end it shares with its original. A day's are too many to compare. */
const sharedEnds = new WeakMap<Entry[], { original: WeakRef<Entry[]>; head: number; tail: number }>();
/** More than this may not fit the stack as arguments. */
const MAX_SPLICED = 1000;

/** Rebuilds only the part between the first and last entry touched. */
function patchLayer(entries: Entry[], removed: Entry[], added: Entry[]): Entry[] {
  let [first, last] = [Infinity, -Infinity];
  for (const { seconds } of removed.concat(added)) [first, last] = [Math.min(first, seconds), Math.max(last, seconds)];
  if (first > last) return entries;
  const [from, to] = [indexFrom(entries, first), indexAfter(entries, last)];
  const going = removed.toSorted(compareEntries);
  let gone = 0;
  const middle = entries
    .slice(from, to)
    .concat(added)
    .sort(compareEntries)
    .filter((entry) => {
      const isGoing = gone < going.length && compareEntries(entry, going[gone]) === 0;
      if (isGoing) gone++;
      return !isGoing;
    });
  if (gone < going.length) throw new Error('An edit removes an entry that its set does not hold.');
  // An edit of a few beats copies the layer once, not twice.
  const isSmall = middle.length <= MAX_SPLICED;
  const patched = isSmall ? entries.slice() : entries.slice(0, from).concat(middle, entries.slice(to));
  if (isSmall) patched.splice(from, to - from, ...middle);
  sharedEnds.set(patched, { original: new WeakRef(entries), head: from, tail: entries.length - to });
  return patched;
}

/** Applies patches in one pass: since all that they add comes before any removal, their order does not matter. */
export function applyPatches(contents: Contents, patches: readonly Patch[]): Contents {
  const patched = { ...contents };
  for (const layer of LAYERS) {
    const gather = (side: keyof Patch): Entry[] => patches.flatMap((patch) => patch[side][layer] ?? []);
    patched[layer] = patchLayer(contents[layer], gather('removed'), gather('added'));
  }
  return patched;
}

export const inverse = ({ removed, added }: Patch): Patch => ({ removed: added, added: removed });

/** The stretch outside which two states of one set hold the very same entries. */
export function changedStretch(before: Contents, after: Contents): Stretch | undefined {
  let [startSeconds, endSeconds] = [Infinity, -Infinity];
  for (const layer of LAYERS.filter((name) => before[name] !== after[name])) {
    const [old, current] = [before[layer], after[layer]];
    const shared = Math.min(old.length, current.length);
    const known = sharedEnds.get(current);
    let { head, tail } = known?.original.deref() === old ? known : { head: 0, tail: 0 };
    while (head + tail < shared && old[head] === current[head]) head++;
    while (head + tail < shared && old[old.length - 1 - tail] === current[current.length - 1 - tail]) tail++;
    for (const entries of [old, current]) {
      for (let i = head; i < entries.length - tail; i++) {
        startSeconds = Math.min(startSeconds, entries[i].seconds);
        endSeconds = Math.max(endSeconds, endOf(entries[i]));
      }
    }
  }
  return startSeconds <= endSeconds ? { startSeconds, endSeconds } : undefined;
}
