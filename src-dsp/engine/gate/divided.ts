// A stimulator, a fast motor unit or hum makes peaks too quickly for the tracker, which then takes every third or tenth.
import { mean, median } from '../../signal/statistics.ts';
import { samplesIn } from '../common/timebase.ts';
import { intervalsOf } from '../common/timing.ts';
import { highestNear, type Output } from '../fetal/matched-filter.ts';

/** Hum of 40 Hz. The filter passes little of a faster one. */
const SHORTEST_PART = samplesIn(0.024);
/** How near an even cut a peak must lie: a share of one part, and no more than this many samples. */
const SLACK_SHARE = 0.13;
const MOST_SLACK = samplesIn(0.02);
/** A filter rings for this long on each side of a beat, so the output there says nothing of other peaks. */
const RINGING = samplesIn(0.045);
/** Intervals that are judged together. A source may be on for a few seconds only. */
const PIECE = 12;
/** The output at the cuts must exceed that between them by this share of a beat, and by so many standard errors. */
const LEAST_RISE = 0.33;
const SIGNIFICANT = 4;
/** Most lengths of part can be given up after a few cuts. */
const FIRST_LOOK = 5;
const FIRST_RISE = 0.1;

/** Whether peaks like the beats cut each interval into even parts of about this length. */
function isCutInto(match: Output, beats: readonly number[], part: number): boolean {
  const slack = Math.min(MOST_SLACK, SLACK_SHARE * part);
  const rises: number[] = [];
  for (let b = 1; b < beats.length; b++) {
    const [from, to] = [beats[b - 1], beats[b]];
    const step = (to - from) / Math.round((to - from) / part);
    for (let cut = from + step * Math.ceil(RINGING / step); cut < to - RINGING; cut += step) {
      const beside = highestNear(match, cut - step / 2, slack) + highestNear(match, cut + step / 2, slack);
      rises.push(highestNear(match, cut, slack) - beside / 2);
    }
    if (rises.length >= FIRST_LOOK && mean(rises) < FIRST_RISE) return false;
  }
  const rise = mean(rises);
  if (rises.length < beats.length / 2 || !(rise > LEAST_RISE)) return false;
  return rise > SIGNIFICANT * Math.sqrt(mean(rises.map((own) => (own - rise) ** 2)) / (rises.length - 1));
}

function isDivided(match: Output, beats: readonly number[]): boolean {
  const interval = median(intervalsOf(beats));
  for (let parts = 2; parts <= Math.min(12, interval / SHORTEST_PART); parts++)
    if (isCutInto(match, beats, interval / parts)) return true;
  return false;
}

/** For each beat, whether it lies in a stretch that is every second, third or later peak of a faster train. */
export function dividedBeats(match: Output, beats: readonly number[]): boolean[] {
  const count = Math.max(1, Math.round((beats.length - 1) / PIECE));
  const edgeOf = (piece: number): number => Math.round((piece * (beats.length - 1)) / count);
  const marks = beats.map(() => false);
  for (let piece = 0; piece < count; piece++) {
    const [start, end] = [edgeOf(piece), edgeOf(piece + 1) + 1];
    if (isDivided(match, beats.slice(start, end))) marks.fill(true, start, end);
  }
  return marks;
}
