// Settles a table's rate and its gaps, from its times, its counter, what it states and what the user gives.
import { median } from '../../../src-dsp/signal/statistics.ts';
import type { Guess } from '../common/choices.ts';
import { RateNeededError } from '../common/rate-needed.ts';
import { describeSeconds } from '../common/text.ts';
import type { TimeColumn } from './columns.ts';
import type { Jump, Stamp, TimeTracker } from './time-tracker.ts';
import { type Content, guessTimeUnit, looksLikeSeconds } from './time-units.ts';

export interface Timing {
  rateHz: number;
  /** The samples that are missing before each row that follows a gap. */
  gaps: Map<number, number>;
  /** Set where the times tell when rows arrived, and not when they were sampled. */
  arrivalSecondsPerUnit?: number;
  warnings: string[];
  guesses: Guess[];
}

export interface Evidence {
  /** By the user, and by the lines above the table. */
  givenHz?: number;
  statedHz?: number;
  /** The user has said that the given rate is the true one, whatever the times suggest. */
  isSure: boolean;
  content: Content;
  /** The gaps that are known without the times: by a counter, or by lines that could not be read. */
  countedGaps: Map<number, number>;
}

interface Times {
  column: TimeColumn;
  tracker: TimeTracker;
}

const SAME_RATE_SHARE = 0.01;
/** The mean rate of a few packets can be this far off. */
const NEAR_RATE_SHARE = 0.1;
/** Scatter past which times are arrivals. A stated rate makes them less needed, so less is allowed. */
const MAX_SCATTER = { stated: 0.2, unstated: 0.6 };
/** A row may lie this far from its place on an even grid, or two jumps' worth if that is more. */
const MAX_DRIFT_SECONDS = 0.1;
const MAX_ARRIVAL_DRIFT_SECONDS = 1;
/** Packets come closer together than this, and fill under this share of the time. */
const MAX_PACKET_SECONDS = 2;
const MAX_FILLED_SHARE = 0.2;
const MIN_PACKETS = 3;
/** One lost packet doubles the wait, less its jitter. */
const MIN_PAUSE_PACKETS = 1.8;
const MIN_PAUSE_SECONDS = 0.25;
/** A link that has stalled delivers what it held within this time. */
const CATCH_UP_SECONDS = 20;
const ROUND_RATE_STEPS = [1000, 100, 50, 10, ...Array.from({ length: 1000 }, (_, i) => 1 / (i + 1))];

class UnevenTimesError extends RateNeededError {}

export const unevenTimes = (reason: string): Error =>
  new UnevenTimesError(reason, 'give the sample rate (--rate HZ) to ignore the time column');
export const noRate = (): Error =>
  new RateNeededError('it has no time column, so its sample rate is unknown', 'give it (--rate HZ)');

const isWithin = (share: number, a: number, b: number): boolean => Math.abs(a / b - 1) <= share;
const hertz = (rateHz: number): string => `${Number(rateHz.toPrecision(5))} Hz`;
const places = (count: number): string => `${count} place${count > 1 ? 's' : ''}`;

/** Times are rounded, so they give a span of rates. The recorder's is most likely the roundest of them. */
function roundestRate(rateHz: number, tolerance: number): number {
  const rounded = ROUND_RATE_STEPS.map((step) =>
    step < 1 ? Math.round(rateHz / step) / Math.round(1 / step) : Math.round(rateHz / step) * step,
  );
  return rounded.find((candidate) => candidate > 0 && Math.abs(candidate - rateHz) <= rateHz * tolerance) ?? rateHz;
}

/** How much later than its place each check is, in seconds. */
function lagsOf({ checks, firstRow }: TimeTracker, { rateHz, gaps }: Timing, secondsPerUnit: number): number[] {
  const ordered = [...gaps].sort(([a], [b]) => a - b);
  let [next, missing] = [0, 0];
  return checks.map(({ row, elapsed }) => {
    while (ordered[next]?.[0] <= row) missing += ordered[next++][1];
    return elapsed * secondsPerUnit - (row - firstRow + missing) / rateHz;
  });
}

function checkEvenness(tracker: TimeTracker, timing: Timing, secondsPerUnit: number, allowedSeconds: number): void {
  const limit = Math.max(allowedSeconds, 2 * tracker.jumpStep * secondsPerUnit);
  if (lagsOf(tracker, timing, secondsPerUnit).some((lag) => Math.abs(lag) > limit)) {
    throw unevenTimes('its rows are not evenly spaced in time');
  }
}

/** The times are those of the samples, so each jump is a gap. */
function bySampleTimes(tracker: TimeTracker, rateHz: number, secondsPerUnit: number): Timing {
  const gaps = new Map<number, number>();
  let missing = 0;
  for (const { row, elapsed } of tracker.jumps) {
    const samples = Math.round(elapsed * secondsPerUnit * rateHz) - (row - tracker.firstRow) - missing;
    if (samples <= 0) continue;
    gaps.set(row, samples);
    missing += samples;
  }
  const warnings = gaps.size ? [`its time column skips in ${places(gaps.size)}; kept as gaps`] : [];
  const timing = { rateHz, gaps, warnings, guesses: [] };
  checkEvenness(tracker, timing, secondsPerUnit, MAX_DRIFT_SECONDS);
  return timing;
}

const lengthOf = ({ elapsed, from }: Jump): number => elapsed - from.elapsed;

function comesInPackets(tracker: TimeTracker, secondsPerUnit = 0): boolean {
  const { jumps, last } = tracker;
  const isMostlyWaiting = jumps.length >= MIN_PACKETS && tracker.meanStep().span < last.elapsed * MAX_FILLED_SHARE;
  return isMostlyWaiting && median(jumps.map(lengthOf)) * secondsPerUnit <= MAX_PACKET_SECONDS;
}

/** The waits that are much longer than those between packets. */
function pausesOf(tracker: TimeTracker, secondsPerUnit: number): Jump[] {
  const packet = comesInPackets(tracker, secondsPerUnit) ? median(tracker.jumps.map(lengthOf)) : 0;
  return tracker.jumps.filter(
    (jump) => lengthOf(jump) > Math.max(MIN_PAUSE_PACKETS * packet, MIN_PAUSE_SECONDS / secondsPerUnit),
  );
}

/** The times are those at which rows arrived. A pause is a gap only if the rows after it never catch up. */
function byArrivalTimes({ column, tracker }: Times, rateHz: number, countedGaps: Map<number, number>): Timing {
  const { checks, last } = tracker;
  const decades = Math.log10(1 / (rateHz * tracker.meanStep([]).step));
  const secondsPerUnit = column.secondsPerUnit ?? 10 ** (3 * Math.round(decades / 3));
  const lagOf = ({ row, elapsed }: Stamp): number => elapsed * secondsPerUnit - row / rateHz;
  const gaps = new Map(countedGaps);
  let [check, pauseCount] = [0, 0];
  for (const pause of pausesOf(tracker, secondsPerUnit)) {
    while (checks[check]?.row < pause.row) check++;
    const horizon = pause.row + CATCH_UP_SECONDS * rateHz;
    let lag = Math.min(lagOf(pause), last.row <= horizon ? lagOf(last) : Infinity);
    for (let later = check; checks[later]?.row <= horizon; later++) lag = Math.min(lag, lagOf(checks[later]));
    const lostSeconds = lag - lagOf(pause.from);
    if (lostSeconds < (lengthOf(pause) * secondsPerUnit) / 3) continue;
    // A counter is exact, but cannot tell how often it wrapped.
    if (lostSeconds - (gaps.get(pause.row) ?? 0) / rateHz < MIN_PAUSE_SECONDS) continue;
    gaps.set(pause.row, Math.round(lostSeconds * rateHz));
    pauseCount++;
  }
  const warnings = pauseCount
    ? [`its rows stop arriving in ${places(pauseCount)}; kept as gaps of estimated length`]
    : [];
  const timing: Timing = { rateHz, gaps, arrivalSecondsPerUnit: secondsPerUnit, warnings, guesses: [] };
  const spanSeconds = last.elapsed * secondsPerUnit;
  const driftSeconds = Math.abs(lagsOf(tracker, timing, secondsPerUnit).at(-1) ?? 0);
  if (driftSeconds > MAX_ARRIVAL_DRIFT_SECONDS + spanSeconds * 3 * SAME_RATE_SHARE) {
    const text = `took the rows at ${hertz(rateHz)}, though they arrived at ${hertz(1 / (tracker.meanStep([]).step * secondsPerUnit))} over ${describeSeconds(spanSeconds)}`;
    timing.guesses.push({ about: 'rate', text });
  }
  return timing;
}

/** With nothing else to go by, scattered times give their mean rate. */
function byMeanArrival(times: Times, secondsPerUnit: number, countedGaps: Map<number, number>): Timing {
  const { tracker } = times;
  const { step, span } = tracker.meanStep(pausesOf(tracker, secondsPerUnit));
  const rateHz = roundestRate(1 / (step * secondsPerUnit), tracker.jumpStep / span);
  const timing = byArrivalTimes(times, rateHz, countedGaps);
  checkEvenness(tracker, timing, secondsPerUnit, MAX_ARRIVAL_DRIFT_SECONDS);
  timing.guesses.push({
    about: 'rate',
    text: `its times are uneven, as if of arrival; took their mean rate of ${hertz(rateHz)}`,
  });
  return timing;
}

function byTimes(times: Times, { givenHz, statedHz, isSure, content, countedGaps }: Evidence): Timing {
  const { column, tracker } = times;
  if (tracker.fault) throw unevenTimes(tracker.fault);
  const { step, span } = tracker.meanStep();
  if (!(step > 0)) throw unevenTimes('its time column does not advance');
  const knownHz = givenHz ?? statedHz;
  const ownHz = 1 / (step * (column.secondsPerUnit ?? NaN));
  const isConfirmed = knownHz !== undefined && isWithin(SAME_RATE_SHARE, ownHz, knownHz);
  const isScattered = tracker.scatter > MAX_SCATTER[statedHz ? 'stated' : 'unstated'];

  if (!isConfirmed && comesInPackets(tracker, column.secondsPerUnit)) {
    if (knownHz) return byArrivalTimes(times, knownHz, countedGaps);
    const meanHz = 1 / (tracker.meanStep([]).step * (column.secondsPerUnit ?? NaN));
    throw unevenTimes(
      `its times tell when packets arrived${meanHz ? `, at about ${Math.round(meanHz)} rows a second` : ''}`,
    );
  }
  const isInexact = isScattered || (!isConfirmed && (tracker.isBunched || column.isWallClock));
  const isCredible = statedHz || !ownHz || isWithin(isScattered ? 0.5 : NEAR_RATE_SHARE, ownHz, givenHz ?? NaN);
  if (knownHz && isInexact && isCredible && (statedHz || isScattered || tracker.isBunched)) {
    return byArrivalTimes(times, knownHz, countedGaps);
  }
  if (knownHz && (!column.secondsPerUnit || (isConfirmed && statedHz))) {
    const timing = bySampleTimes(tracker, knownHz, 1 / (knownHz * step));
    if (!isSure && !column.secondsPerUnit && looksLikeSeconds(step) && !isWithin(SAME_RATE_SHARE, 1 / step, knownHz)) {
      timing.warnings.push(
        `its times, if seconds, give ${hertz(1 / step)}; used the ${knownHz} Hz ${givenHz ? 'given' : 'stated'}`,
      );
    }
    return timing;
  }

  const guessed = column.secondsPerUnit ? undefined : guessTimeUnit(step, content);
  const secondsPerUnit = column.secondsPerUnit ?? guessed?.seconds ?? NaN;
  const tolerance =
    (tracker.stampError * Math.sqrt(tracker.jumps.length + 1)) / span +
    Math.min(1e-6, MAX_DRIFT_SECONDS / 5 / (span * secondsPerUnit));
  const timing = isScattered
    ? byMeanArrival(times, secondsPerUnit, countedGaps)
    : bySampleTimes(tracker, roundestRate(1 / (step * secondsPerUnit), tolerance), secondsPerUnit);
  const rate = hertz(timing.rateHz);
  if (guessed) {
    timing.guesses.push({
      about: 'rate',
      text: `its time column has no unit; took it for ${guessed.name}, which gives ${rate}`,
    });
  }
  if (statedHz)
    timing.guesses.push({
      about: 'rate',
      text: `it states ${hertz(statedHz)}, but its times give ${rate}; went by the times`,
    });
  return timing;
}

/** The recorder's own times come first, then a given or stated rate, and the times at which rows arrived last. */
export function findTiming(times: Times | undefined, evidence: Evidence): Timing {
  const rateHz = evidence.givenHz ?? evidence.statedHz;
  const warnings: string[] = [];
  try {
    if (times) return byTimes(times, evidence);
  } catch (error) {
    if (!(error instanceof UnevenTimesError) || !rateHz) throw error;
    warnings.push(`${error.reason}; ignored the times and took the rows at ${rateHz} Hz`);
  }
  if (!rateHz) throw noRate();
  return { rateHz, gaps: evidence.countedGaps, warnings, guesses: [] };
}
