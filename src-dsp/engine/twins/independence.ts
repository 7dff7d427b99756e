// Whether two trains of beats come from two hearts, judged by their times alone.
import { type FoundBeat, positionsIn } from '../common/found-beat.ts';
import { samplesIn } from '../common/timebase.ts';
import { areCoupled, lockedToMother as lockedTo } from '../common/timing.ts';

/** No heart beats twice within this time. */
const REFRACTORY = samplesIn(0.18);
/** Nearer than this, two marks may be two lobes of one complex. */
const SAME_COMPLEX = samplesIn(0.04);
/** So many beats must fall where the other heart could not have made them, and this share of those beside it. */
const FEWEST_CLASHES = 4;
const LEAST_CLASH_SHARE = 0.1;
/** A heart's other waves, and what cancelling leaves of it, keep one distance from its beats. */
const MOST_LOCKED_SHARE = 0.7;

/** A motor unit passes the gate in snatches. A new heart must have this share of its beats linked, for this long. */
const LEAST_LINKED_SHARE = 0.8;
const LEAST_LINKED = samplesIn(10);
/** Or for this share of a window that is still short. */
const LEAST_WINDOW_SHARE = 0.6;

/** Whether a train keeps going as a heart does, in a window of this length. */
export function isSustained(beats: readonly FoundBeat[], length: number): boolean {
  const periods = beats.flatMap((beat, i) => (i && beat.follows ? [beat.position - beats[i - 1].position] : []));
  const linked = periods.reduce((sum, period) => sum + period, 0);
  return (
    periods.length >= LEAST_LINKED_SHARE * (beats.length - 1) &&
    linked >= Math.min(LEAST_LINKED, LEAST_WINDOW_SHARE * length)
  );
}

/** The beats that fall inside a heart period of the other train, each with its distance from the nearer end. */
function beatsDuring(beats: readonly FoundBeat[], other: readonly FoundBeat[]): Map<number, number> {
  const distances = new Map<number, number>();
  let next = 0;
  for (const { position } of beats) {
    while (next < other.length && other[next].position < position) next++;
    if (next > 0 && other[next]?.follows)
      distances.set(position, Math.min(other[next].position - position, position - other[next - 1].position));
  }
  return distances;
}

/**
 * Two hearts beat at the same time and drift past each other. A heart that has turned is not in two shapes at once,
 * its ectopic beats keep out of its refractory time, and its leftovers keep their distance. Trains of one shape may
 * also be alternate spikes of one fast source, so they must drift through most of a cycle.
 */
export function areTwoHearts(first: readonly FoundBeat[], second: readonly FoundBeat[], areAlike: boolean): boolean {
  const distances = beatsDuring(second, first);
  const beside = [...distances.keys()];
  const locked = lockedTo(beside, positionsIn(first));
  const clashes = [...distances].filter(
    ([position, distance]) => distance > SAME_COMPLEX && distance < REFRACTORY && !locked.has(position),
  );
  return (
    clashes.length >= Math.max(FEWEST_CLASHES, LEAST_CLASH_SHARE * beside.length) &&
    locked.size < MOST_LOCKED_SHARE * beside.length &&
    !(areAlike && areCoupled(beside, [...beatsDuring(first, second).keys()]))
  );
}
