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

/** The evenly spaced ticks that fit the beats best, and how far from them those lie that are not far off. */
function fitTicks(beats: readonly number[]): { period: number; misses: number[] } {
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
  return {
    period: period + slope,
    misses: misses.map((miss) => miss - centre).filter((miss) => Math.abs(miss) < STRAY_MISS),
  };
}

/** Whether nothing in the beats' times rules out a clock. Noise moves each by about `timingError` samples. */
export function keepsClockTime(beats: readonly number[], timingError: number): boolean {
  const { misses } = fitTicks(beats);
  if (misses.length < LEAST_ON_TIME * beats.length) return false;
  const spread = 1.4826 * median(misses.map(Math.abs));
  if (spread < LEAST_WANDER * Math.sqrt(misses.length)) return true;
  // Errors of timing are independent from beat to beat. A heart that is late stays late, or swings back.
  const correlationAt = (lag: number): number =>
    mean(misses.slice(lag).map((miss, i) => miss * misses[i])) / mean(misses.map((miss) => miss ** 2));
  if (misses.length < FEWEST_TO_SEE_WANDER) return spread < (correlationAt(1) > BOWED ? 1 : SIGNIFICANT) * timingError;
  const chance = SIGNIFICANT / Math.sqrt(misses.length);
  if (correlationAt(1) > chance || correlationAt(2) < -chance) return false;
  return spread < Math.max(SAMPLED_TIMING, SIGNIFICANT * timingError);
}

/** A quiet fetus was seen to stay near even ticks for 24 s. */
const SHORTEST_NEAR_TICKS = 40_000 * MILLISECOND;

/** A far looser test, for a train that is suspect already: whether nearly all beats are near even ticks. */
export function staysNearTicks(beats: readonly number[]): boolean {
  const span = beats[beats.length - 1] - beats[0];
  return span > SHORTEST_NEAR_TICKS && fitTicks(beats).misses.length > LEAST_ON_TIME * beats.length;
}

/** A run of ticks goes on past this many that were not seen. */
const MOST_MISSED = 3;
const SHORTEST_RUN = 8;
const FULL_RUN = 0.85;
/** Runs of one clock agree on its period to within this. */
const SAME_PERIOD = 0.4 * MILLISECOND;
/** Half the intervals of a run within this of their median: no heart is so even, whatever moves the marks of the rest. */
const CRYSTAL_MISS = 0.25 * MILLISECOND;
const CRYSTAL_SHARE = 0.0005;

/** The interval that most others are near. */
function commonest(intervals: readonly number[]): number {
  const sorted = intervals.toSorted((a, b) => a - b);
  let best = { start: 0, end: 0 };
  for (let start = 0, end = 1; end <= sorted.length; end++) {
    while (sorted[end - 1] - sorted[start] > STRAY_MISS) start++;
    if (end - start > best.end - best.start) best = { start, end };
  }
  return sorted[(best.start + best.end) >> 1];
}

/** The runs of beats that each lie a whole number of periods after the last. */
function runsAt(beats: readonly number[], period: number): number[][] {
  const runs: number[][] = [];
  for (let first = 0; first < beats.length; first++) {
    const run = [beats[first]];
    let last = first;
    for (let i = first + 1; beats[i] - beats[last] < (MOST_MISSED + 1.5) * period; i++) {
      const steps = Math.round((beats[i] - beats[last]) / period);
      if (Math.abs(beats[i] - beats[last] - steps * period) > STRAY_MISS) continue;
      run.push(beats[i]);
      last = i;
    }
    if (run.length < SHORTEST_RUN) continue;
    // A heart that swings about a fixed mean has many beats between those that are on time.
    if (run.length >= FULL_RUN * (last - first + 1)) runs.push(run);
    first = last;
  }
  return runs;
}

function isCrystalEven(run: readonly number[]): boolean {
  const intervals = intervalsOf(run);
  const usual = median(intervals);
  const miss = median(intervals.map((interval) => Math.abs(interval - usual)));
  return run.length >= FEWEST_TO_SEE_WANDER && miss < Math.max(CRYSTAL_MISS, CRYSTAL_SHARE * usual);
}

/** Those of the beats that one clock could have made, though it stops and starts, and other peaks lie among them. */
export function clockBeats(beats: readonly number[], timingError: number): Set<number> {
  if (isCrystalEven(beats)) return new Set(beats);
  // Some short run of a heart always lies within the error of timing, so a short one must do better.
  const runs = runsAt(beats, commonest(intervalsOf(beats)))
    .filter((run) => isCrystalEven(run) || keepsClockTime(run, run.length < FEWEST_TO_SEE_WANDER ? 0 : timingError))
    .sort((a, b) => b.length - a.length)
    .map((run) => ({ run, period: fitTicks(run).period }));
  return new Set(runs.flatMap(({ run, period }) => (Math.abs(period - runs[0].period) < SAME_PERIOD ? run : [])));
}

/** A stimulator gives up to about this many ticks in a heart's interval. */
const MOST_TICKS = 12;
/** An interval has the errors of two marks. */
const TICK_MISS = Math.SQRT2 * SAMPLED_TIMING;
/** So many intervals must differ from the commonest and its multiples, which blocked beats give too. */
const LEAST_OTHER_SHARE = 0.2;

/** Whether uneven intervals are each a whole number of one clock's faster ticks. */
export function countsTicks(beats: readonly number[]): boolean {
  const intervals = intervalsOf(beats);
  const mode = commonest(intervals);
  const usual = mean(intervals.filter((interval) => Math.abs(interval - mode) < STRAY_MISS));
  for (let ticks = 2; ticks <= MOST_TICKS && intervals.length >= SHORTEST_RUN; ticks++) {
    const period = usual / ticks;
    const onTime = intervals.filter((own) => Math.abs(own - Math.round(own / period) * period) < TICK_MISS);
    if (onTime.length < LEAST_ON_TIME * intervals.length) continue;
    const others = onTime.map((interval) => Math.round(interval / period)).filter((count) => count % ticks);
    if (others.length > LEAST_OTHER_SHARE * intervals.length) return true;
  }
  return false;
}
