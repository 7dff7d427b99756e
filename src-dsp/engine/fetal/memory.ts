// What one window tells the next about the fetus.
import { median } from '../../signal/statistics.ts';
import type { Lead } from '../common/lead.ts';
import { averageBeat } from '../common/template.ts';
import { intervalsOf } from '../common/timing.ts';
import { LAG_REACH } from './covariance.ts';

/** Its latest intervals that give its rate. */
const RECENT_INTERVALS = 30;

/** About a minute of beats. Older ones fade, as the fetus shifts. */
const MOST_BEATS = 150;

/** A fetus that has proved itself. */
export interface Memory {
  /** Its average complex on each lead, in the fetal band, and how many beats that rests on. */
  complexes: Float32Array[];
  beatCount: number;
  /** The last of those beats, in samples from the window's start. */
  lastBeat: number;
  interval: number;
}

/** Adds to an earlier memory of the same complex the beats that it has not seen. */
export function remember(bands: readonly Lead[], beats: readonly number[], earlier?: Memory): Memory {
  const fresh = beats.filter((beat) => !earlier || beat > earlier.lastBeat + LAG_REACH);
  if (earlier && !fresh.length) return earlier;
  const beatCount = Math.max(fresh.length, Math.min(MOST_BEATS, fresh.length + (earlier?.beatCount ?? 0)));
  const complexes = bands.map((band, c) => {
    const old = earlier?.complexes[c];
    const seen = fresh.filter((beat) => band.usable[Math.round(beat)]);
    const share = seen.length / beatCount;
    return averageBeat(band, seen, LAG_REACH).map((value, i) => (old ? old[i] + share * (value - old[i]) : value));
  });
  const interval = median(intervalsOf(beats).slice(-RECENT_INTERVALS));
  return { complexes, beatCount, lastBeat: beats[beats.length - 1], interval };
}
