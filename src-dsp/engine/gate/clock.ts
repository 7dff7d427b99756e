// A pacemaker, a stimulator and a digital circuit keep a crystal's time. The steadiest heart wanders off it.
import { mean, median } from '../../signal/statistics.ts';
import { WORK_RATE_HZ } from '../common/timebase.ts';
import { intervalsOf } from '../common/timing.ts';

const MILLISECOND = WORK_RATE_HZ / 1000;
/** A beat further than this from its tick is another peak. A clock has few of them. */
const STRAY_MISS = 8 * MILLISECOND;
const LEAST_ON_TIME = 0.8;
/** Intervals that vary by only 0.6 ms still stray from even ticks by this, times the root of their number. */
const LEAST_WANDER = 0.15 * MILLISECOND;
/** An edge that was sampled at 250 Hz is off by about this. */
const SAMPLED_TIMING = 1.5 * MILLISECOND;
/** From this many beats on, a slow wander can be told from errors of timing. */
const FEWEST_TO_SEE_WANDER = 16;
/** Fewer beats that lie on a curve are correlated by this much, and errors of timing seldom are. */
const BOWED = 0.45;
/** In standard errors. */
const SIGNIFICANT = 2.5;

/** How far the beats lie from the evenly spaced ticks that fit them best, without those that are far off. */
function missesFromTicks(beats: readonly number[]): number[] {
  const intervals = intervalsOf(beats);
  const usual = median(intervals);
  const period = mean(intervals.filter((interval) => Math.abs(interval - usual) < STRAY_MISS));
  let tick = 0;
  const ticks = beats.map((_, i) => (tick += i && Math.round(intervals[i - 1] / period)));
  const offsets = beats.map((beat, i) => beat - ticks[i] * period);
  const half = beats.length >> 1;
  const slope = median(
    offsets.slice(half).map((offset, i) => (offset - offsets[i]) / (ticks[half + i] - ticks[i] || 1)),
  );
  const misses = offsets.map((offset, i) => offset - slope * ticks[i]);
  const centre = median(misses);
  return misses.map((miss) => miss - centre).filter((miss) => Math.abs(miss) < STRAY_MISS);
}

/** Whether nothing in the beats' times rules out a clock. Noise moves each by about `timingError` samples. */
export function keepsClockTime(beats: readonly number[], timingError: number): boolean {
  const misses = missesFromTicks(beats);
  if (misses.length < LEAST_ON_TIME * beats.length) return false;
  const spread = 1.4826 * median(misses.map(Math.abs));
  if (spread < LEAST_WANDER * Math.sqrt(misses.length)) return true;
  // Errors of timing are independent from beat to beat. A heart that is late stays late, or swings back.
  const correlationAt = (lag: number): number =>
    mean(misses.slice(lag).map((miss, i) => miss * misses[i])) / mean(misses.map((miss) => miss ** 2));
  if (misses.length < FEWEST_TO_SEE_WANDER) return spread < (correlationAt(1) > BOWED ? 1 : SIGNIFICANT) * timingError;
  const chance = SIGNIFICANT / Math.sqrt(misses.length);
  if (correlationAt(1) > chance) return false;
  return spread < SAMPLED_TIMING || (spread < SIGNIFICANT * timingError && correlationAt(2) > -chance);
}
