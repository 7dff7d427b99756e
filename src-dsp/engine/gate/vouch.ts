// An interval between faint beats is only as sure as the rhythm around it.
import { samplesIn } from '../common/timebase.ts';
import { RACING_INTERVAL } from '../common/timing.ts';
import { plausibleSteps, type Step } from '../common/tracker.ts';
import type { Fit } from './fit.ts';

/** Two beats with this reward make an interval by themselves, whatever came before. A true fall shows at once. */
const PLAIN_REWARD = 5;
/** Intervals this near in time, and this like in length, speak for each other. */
const REACH = samplesIn(10);
const SAME_RATE = 0.07;
/** The evidence that they must bring. Noise seldom keeps one rate for so much. */
const LEAST_EVIDENCE = 12;
/** A rate with this share of the evidence nearby is the prevailing one. */
const PREVAILING_SHARE = 0.6;
/** Any other rate must lead, by these log-odds, every account of the same moment that differs by this much. */
const LEAST_LEAD = 5;
const OTHER_RATE = 0.08;
/** Where this share of intervals jump by this much, a faint peak on time may stand in for an ectopic beat. */
const RAGGED_SHARE = 0.1;
const JUMP = 0.15;
const RAGGED_REWARD = 1.5;
/** Over 195 bpm. Noise is easiest to string together at a high rate, so each beat must bring this on average. */
const RACING_GAIN = 2.5;

interface Interval {
  middle: number;
  length: number;
  gain: number;
  /** Of its fainter beat. */
  reward: number;
  isJump: boolean;
}

/** For each beat of each credited chain, whether the signal bears out the length of the interval before it. */
export function vouchedIntervals({ credited, candidates, rhythm }: Fit): boolean[][] {
  const chains = credited.map(({ beats, gains }) =>
    beats.slice(1).map((beat, i): Interval => {
      const length = beat.position - beats[i].position;
      return {
        middle: beat.position - length / 2,
        length,
        gain: Math.max(0, gains[i + 1]),
        reward: Math.min(beat.reward, beats[i].reward),
        isJump: i > 0 && Math.abs(Math.log(length / (beats[i].position - beats[i - 1].position))) > JUMP,
      };
    }),
  );
  const all = chains.flat();
  let steps: Step[] | undefined;
  const leads = ({ middle, length }: Interval): boolean =>
    (steps ??= plausibleSteps(candidates, rhythm).filter(({ score }) => score > -LEAST_LEAD)).every(
      ({ from, to }) => from > middle || to <= middle || Math.abs((to - from) / length - 1) <= OTHER_RATE,
    );
  const gainOf = (intervals: readonly Interval[]): number => intervals.reduce((sum, { gain }) => sum + gain, 0);

  const isVouched = (interval: Interval): boolean => {
    if (interval.reward > PLAIN_REWARD) return true;
    const near = all.filter(({ middle }) => Math.abs(middle - interval.middle) < REACH);
    const alike = near.filter(({ length }) => Math.abs(length / interval.length - 1) < SAME_RATE);
    const evidence = gainOf(alike);
    if (interval.length < RACING_INTERVAL && evidence < RACING_GAIN * alike.length) return false;
    const isRagged = near.filter(({ isJump }) => isJump).length >= RAGGED_SHARE * near.length;
    if (evidence < LEAST_EVIDENCE || (isRagged && interval.reward < RAGGED_REWARD)) return false;
    return evidence > PREVAILING_SHARE * gainOf(near) || leads(interval);
  };
  return chains.map((intervals) => [false, ...intervals.map(isVouched)]);
}
