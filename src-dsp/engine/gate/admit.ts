import { median } from '../../signal/statistics.ts';
import type { FoundBeat } from '../common/found-beat.ts';
import { samplesIn } from '../common/timebase.ts';
import { intervalsOf, SLOW_INTERVAL } from '../common/timing.ts';
import { positionsOf } from '../common/tracker.ts';
import type { FetalCandidate } from '../fetal/evidence.ts';
import { highestNear } from '../fetal/matched-filter.ts';
import type { Fit } from './fit.ts';
import type { WeighedChain } from './gate.ts';
import { vouchedIntervals } from './vouch.ts';

/** A missed beat is ruled out where one would stand this far above the noise, and nothing reaches this share of one. */
const CLEAR_RATIO = 2.5;
const EMPTY_SHARE = 0.6;
/** Below this the signal speaks against a beat, whatever the rhythm says. */
const FAINT_REWARD = -3.5;
/** A beat that no rhythm vouches for must have this. */
const PLAIN_REWARD = 5;
/** A chain's first and last beats have a rhythm on one side only. */
const END_REWARD = 2;
const OFF_RHYTHM = 0.1;

/** A beat stands on its own evidence and that of this many neighbours each side. */
const SUPPORT_REACH = 3;
/** In a rhythm that is vouched for, a weak stretch may fall this low; noise alone gives about -7. */
const LEAST_SUPPORT = -3;
/** An interval that is slow, or longer than the usual one by this ratio, could hide a missed beat. */
const SLOW_RATIO = 1.4;
const SHORTEST_INTERVAL = samplesIn(0.23);
/** A beat this near the mother's may have been cancelled with hers, above all while her average rests on few beats. */
const UNDER_MOTHER = samplesIn(0.05);
/** An early beat and the pause after it recur within so many beats, and their sum to within this share. */
const PAIR_REACH = 16;
const SAME_PAIR = 0.025;
/** What her fit leaves of a beat that it has absorbed. */
const TRACE_HEIGHT = 0.3;

/** Whether a beat at any sample of a stretch would have been seen, and none was. */
function isEmpty({ match, noise }: Fit, expected: number, from: number, to: number): boolean {
  for (let i = Math.round(from); i <= to; i++) {
    const height = expected * match.response[i];
    if (!(noise[i] < height / CLEAR_RATIO && match.output[i] < EMPTY_SHARE * height)) return false;
  }
  return true;
}

function isMiddleHidden({ maternal }: Fit, from: FetalCandidate, to: FetalCandidate): boolean {
  return maternal.some((hers) => Math.abs(hers - (from.position + to.position) / 2) < UNDER_MOTHER);
}

/** Whether the interval before beat `i` is two that have come in turn nearby, with her QRS and a trace of a beat where they meet. */
function isPairHidden({ maternal, match }: Fit, beats: readonly FetalCandidate[], i: number): boolean {
  const [from, to] = [beats[i - 1].position, beats[i].position];
  const near = beats.slice(Math.max(0, i - PAIR_REACH), i + PAIR_REACH).map(({ position }) => position);
  return near.slice(2).some((end, k) => {
    const meeting = from + near[k + 1] - near[k];
    return (
      Math.abs((end - near[k]) / (to - from) - 1) < SAME_PAIR &&
      maternal.some((hers) => Math.abs(hers - meeting) < UNDER_MOTHER) &&
      highestNear(match, meeting, SAME_PAIR * (to - from)) > TRACE_HEIGHT * beats[i].expected
    );
  });
}

/** Whether an interval is not two or three equal ones. */
function isUndivided(fit: Fit, from: FetalCandidate, to: FetalCandidate): boolean {
  const interval = to.position - from.position;
  return [1 / 3, 1 / 2, 2 / 3].every(
    (share) =>
      Math.min(share, 1 - share) * interval < SHORTEST_INTERVAL ||
      isEmpty(fit, to.expected, from.position + (share - 0.025) * interval, from.position + (share + 0.025) * interval),
  );
}

/** For each beat, whether the interval before it is one heart period. */
function wholePeriods(fit: Fit, { beats }: WeighedChain, usualInterval: number): boolean[] {
  const intervals = beats.map((beat, i) => (i ? beat.position - beats[i - 1].position : NaN));
  const isSlow = (i: number): boolean => intervals[i] > Math.min(SLOW_INTERVAL, SLOW_RATIO * usualInterval);
  const mayBeTwo = (i: number): boolean =>
    intervals[i] >= SLOW_RATIO * usualInterval && isMiddleHidden(fit, beats[i - 1], beats[i]);
  const isSure = beats.map(
    (beat, i) => i > 0 && (!isSlow(i) || (isUndivided(fit, beats[i - 1], beat) && !mayBeTwo(i))),
  );
  return beats.map((beat, i) => {
    if (!isSlow(i)) return i > 0;
    if (isPairHidden(fit, beats, i)) return false;
    const alike = isSure.filter((_, k) => Math.abs(k - i) <= 4 && Math.abs(intervals[k] / intervals[i] - 1) < 0.12);
    // A lone pause may hide an early beat anywhere.
    if (alike.length < 3) {
      const [from, to] = [beats[i - 1].position, beat.position];
      return !mayBeTwo(i) && isEmpty(fit, beat.expected, from + SHORTEST_INTERVAL, to - SHORTEST_INTERVAL);
    }
    // In a slow rhythm the like intervals vote, so that neither one hidden nor one lucky interval decides.
    return 2 * alike.filter(Boolean).length + Number(isSure[i]) > alike.length;
  });
}

/** Whether a chain starts on her QRS and off its own rhythm. Refitting her without a guessed beat can make one there. */
function startsOnMother({ beats }: WeighedChain): boolean {
  const [first, second] = intervalsOf(beats.slice(0, 3).map(({ position }) => position));
  return beats[0].isNearMother && Math.abs(first / second - 1) > OFF_RHYTHM;
}

/** The beats of a credible fit that their own surroundings bear out. */
export function admit(fit: Fit): FoundBeat[] {
  const usualInterval = median(intervalsOf(positionsOf(fit.credited)));
  const vouched = vouchedIntervals(fit);
  return fit.credited.flatMap((chain, c) => {
    const isPeriod = wholePeriods(fit, chain, usualInterval);
    const found: FoundBeat[] = [];
    let previous = -1;
    chain.beats.forEach(({ position, reward }, i) => {
      const gains = chain.gains.slice(Math.max(0, i - SUPPORT_REACH), i + SUPPORT_REACH + 1);
      const support = gains.reduce((sum, gain) => sum + gain);
      const isVouched = vouched[c][i] || vouched[c][i + 1];
      if (isVouched ? support < LEAST_SUPPORT || reward < FAINT_REWARD : support < 0 || reward < PLAIN_REWARD) return;
      if ((i === 0 || i === chain.beats.length - 1) && reward < END_REWARD) return;
      if (i === 0 && startsOnMother(chain)) return;
      const logOdds = reward / 2 + Math.min(support, 20) / 10;
      const follows = previous === i - 1 && isPeriod[i] && vouched[c][i];
      found.push({ position, confidence: 1 / (1 + Math.exp(-logOdds)), follows });
      previous = i;
    });
    return found;
  });
}
