// A heart's intervals are smooth, or leave a smooth rhythm in a few known ways. A muscle's motor unit draws each
// interval afresh around its mean. This weighs the two accounts, interval by interval.
import { mean, median, quantile } from '../../signal/statistics.ts';
import { samplesIn } from '../common/timebase.ts';

// Spreads are of the logarithm of an interval, so about shares of it.
/** From beat to beat: a plain heart, a faint or lively one, and one that swings with fetal breathing. */
const SMOOTH_SPREAD = 0.01;
const LIVELY_SPREAD = 0.022;
const SWING_SPREAD = 0.02;
/** Fetal breathing swings the rate with a period of three to seven beats. */
const SWING_PULLS = [3.3, 4, 5, 6.5].map((beats) => 2 * Math.cos((2 * Math.PI) / beats));
/** How closely an ectopic rhythm repeats an interval that it has had. */
const REPEAT_SPREAD = 0.015;
/** Motor units vary by 8 to 25 %. */
const UNIT_SPREADS = [0.075, 0.13, 0.22];
/** Every third or fourth spike of a fast unit is steadier than the unit. */
const CROWDED_UNIT_SPREADS = [0.035, ...UNIT_SPREADS];
/** The density of an interval that could be anything from 0.21 to 1 s. */
const ANY_DENSITY = 0.64;
/** The share of such intervals: from a missed or a false beat, and in an ectopic rhythm. */
const SLIP_SHARE = 0.04;
const ECTOPIC_SHARE = 0.2;
/** Of a unit this fast, the tracker skips the spikes that come sooner than any heartbeat could, and some more. */
const FAST_UNIT = Math.log(samplesIn(0.26));
const SKIPPED_SHARE = 0.25;
/** An interval this much longer than the short ones around it spans two. */
const DOUBLED = Math.log(1.55);
/** Intervals on each side that give the local mean. */
const REACH = 8;
/** Those further than this from their median are left out of it. */
const OUTLIER = 0.25;

/** In log-odds: a change within one account, from a heart to a unit, and the proof asked of a new heart. */
const CHANGE_COST = 3;
const LEAVING_COST = 5;
export const PROOF = 8;
/** Log-odds from which a heart is beyond doubt, and vouches for other beats of its shape. */
export const ESTABLISHED_ODDS = 25;

const laplace = (miss: number, spread: number): number => Math.exp(-Math.abs(miss) / spread) / (2 * spread);
const normal = (miss: number, spread: number): number =>
  Math.exp(-0.5 * (miss / spread) ** 2) / (Math.sqrt(2 * Math.PI) * spread);
const orSlip = (density: number, share = SLIP_SHARE): number => Math.log((1 - share) * density + share * ANY_DENSITY);

/** The log-likelihood of one interval in each of a heart's rhythms, the swings first. `logs` are the intervals' logarithms, `usual` and `middle` their local mean and median. */
function asHeart(logs: readonly number[], i: number, usual: number, middle: number): number[] {
  const back = (count: number): number => logs[i - count] ?? logs[i + count] ?? Infinity;
  const miss = (expected: number): number => logs[i] - expected;
  const swings = SWING_PULLS.map((pull) =>
    i < 2
      ? normal(miss(usual), UNIT_SPREADS[0])
      : laplace(miss(usual + pull * (back(1) - usual) - (back(2) - usual)), SWING_SPREAD),
  );
  // The pause after an early beat often makes up for it.
  const compensating = Math.log(Math.max(0, 2 * Math.exp(middle) - Math.exp(back(1))));
  const repeats = [back(1), back(2), back(3), middle, compensating].map((expected) =>
    laplace(miss(expected), REPEAT_SPREAD),
  );
  return [
    ...swings.map((density) => orSlip(density)),
    orSlip(laplace(miss(back(1)), SMOOTH_SPREAD)),
    orSlip(laplace(miss(back(1)), LIVELY_SPREAD)),
    orSlip(mean(repeats), ECTOPIC_SHARE),
  ];
}

/**
 * The log-likelihood of one interval as each unit's. The last is seen in part only, and has as many stray intervals as
 * an ectopic rhythm, so that disorder alone proves no heart. `near` are the logarithms of the intervals around.
 */
function asUnit(log: number, near: readonly number[], usual: number, spreads: readonly number[]): number[] {
  const whole = spreads.map((spread) => orSlip(normal(log - usual, spread)));
  const short = quantile(near, 0.25);
  if (short > FAST_UNIT) return [...whole, orSlip(normal(log - usual, UNIT_SPREADS[0]), ECTOPIC_SHARE)];
  const folded = near.map((other) => (other - short > DOUBLED ? other - Math.LN2 : other));
  const miss = log - (mean(folded.filter((other) => Math.abs(other - short) < OUTLIER)) || short);
  const [single, double] = [normal(miss, UNIT_SPREADS[0]), normal(miss - Math.LN2, UNIT_SPREADS[0] / Math.SQRT2)];
  return [...whole, orSlip((1 - SKIPPED_SHARE) * single + SKIPPED_SHARE * double, ECTOPIC_SHARE)];
}

/** Successive beats, from one index to another inclusive, that one account serves. */
export interface Spell {
  first: number;
  last: number;
  isHeart: boolean;
  /** The log-odds of a heart against a unit, from these beats' times. */
  odds: number;
  /** The beats that end an interval of a swing, with that interval's log-density. */
  swings: [beat: number, density: number][];
}

function highest(values: readonly number[], start: number, end: number): number {
  let top = start;
  for (let i = start + 1; i < end; i++) if (values[i] > values[top]) top = i;
  return top;
}

/** The likeliest state at each step. The first `heartCount` states are a heart's. */
function decode(scores: readonly number[][], heartCount: number, proof: number): number[] {
  const totals = scores[0].map((_, state): number => (state < heartCount ? -proof : 0));
  const origins: number[][] = [];
  for (const own of scores) {
    const [heart, unit] = [highest(totals, 0, heartCount), highest(totals, heartCount, totals.length)];
    const [heartTotal, unitTotal] = [totals[heart], totals[unit]];
    const from: number[] = [];
    for (let state = 0; state < own.length; state++) {
      const fromHeart = heartTotal - (state < heartCount ? CHANGE_COST : LEAVING_COST);
      const fromUnit = unitTotal - (state < heartCount ? proof : CHANGE_COST);
      const best = Math.max(totals[state], fromHeart, fromUnit);
      from.push(best === totals[state] ? state : best === fromHeart ? heart : unit);
      totals[state] = best + own[state];
    }
    origins.push(from);
  }
  const states = [highest(totals, 0, totals.length)];
  for (let i = scores.length - 1; i > 0; i--) states.push(origins[i][states[states.length - 1]]);
  return states.reverse();
}

/** Cuts a train of beats into spells that are a heart's and spells that may be a motor unit's. */
export function spellsOf(beats: readonly number[], isCrowded: boolean, proof = PROOF): Spell[] {
  const logs = beats.slice(1).map((beat, i) => Math.log(beat - beats[i]));
  if (logs.length < 2) return [{ first: 0, last: beats.length - 1, isHeart: false, odds: 0, swings: [] }];
  const spreads = isCrowded ? CROWDED_UNIT_SPREADS : UNIT_SPREADS;
  const scores = logs.map((log, i) => {
    const near = [...logs.slice(Math.max(0, i - REACH), i), ...logs.slice(i + 1, i + 1 + REACH)];
    const middle = median(near);
    const usual = mean(near.filter((other) => Math.abs(other - middle) < OUTLIER)) || middle;
    return [...asHeart(logs, i, usual, middle), ...asUnit(log, near, usual, spreads)];
  });
  const unitCount = spreads.length + 1;
  const heartCount = scores[0].length - unitCount;
  const states = decode(scores, heartCount, proof);

  const spells: Spell[] = [];
  for (let first = 0, last = 1; last <= states.length; last++) {
    const isHeart = states[first] < heartCount;
    if (last < states.length && states[last] < heartCount === isHeart) continue;
    const total = (stateAt: (i: number) => number): number =>
      scores.slice(first, last).reduce((sum, own, k) => sum + own[stateAt(first + k)], 0);
    const bestUnit = Math.max(...Array.from({ length: unitCount }, (_, unit) => total(() => heartCount + unit)));
    const swings: Spell['swings'] = [];
    for (let i = first; i < last; i++) if (states[i] < SWING_PULLS.length) swings.push([i + 1, scores[i][states[i]]]);
    spells.push({ first, last, isHeart, swings, odds: total((i) => states[i]) - bestUnit });
    first = last;
  }
  return spells;
}
