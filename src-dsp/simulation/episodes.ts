import type { Stretch } from '../model/stretch.ts';
import { ease } from './noise.ts';

/** Something that first happens at a time, lasts a while, and comes again. */
export interface Schedule {
  firstSeconds: number;
  lastsSeconds: number;
  everySeconds: number;
}

/** A swell that eases up to `height`, holds it until `fallSeconds` before its end, and eases back. */
export interface Episode extends Stretch {
  peakSeconds: number;
  fallSeconds: number;
  height: number;
}

export function scheduledStretches(schedule: Schedule | undefined, durationSeconds: number): Stretch[] {
  const spans: Stretch[] = [];
  if (!schedule) return spans;
  for (let start = schedule.firstSeconds; start < durationSeconds; start += schedule.everySeconds) {
    spans.push({ startSeconds: start, endSeconds: start + schedule.lastsSeconds });
  }
  return spans;
}

export function isScheduled(schedule: Schedule | undefined, seconds: number): boolean {
  if (!schedule || seconds < schedule.firstSeconds) return false;
  return (seconds - schedule.firstSeconds) % schedule.everySeconds < schedule.lastsSeconds;
}

/** How many of an ascending list come before a time. */
export function countBefore<Item>(items: readonly Item[], seconds: number, timeOf: (item: Item) => number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (timeOf(items[middle]) < seconds) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The level of ascending episodes that do not overlap; 0 between them. */
export function levelAt(episodes: readonly Episode[], seconds: number): number {
  const index = countBefore(episodes, seconds, (episode) => episode.startSeconds) - 1;
  if (index < 0) return 0;
  const { startSeconds, peakSeconds, endSeconds, fallSeconds, height } = episodes[index];
  const rise = ease((seconds - startSeconds) / (peakSeconds - startSeconds));
  return height * rise * ease((endSeconds - seconds) / fallSeconds);
}
