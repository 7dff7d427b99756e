import { type Deceleration, PROLONGED_SECONDS, type Span } from '../../model/ctg.ts';
import { joinSpans, knownShare, longestSeconds, overlapSeconds, secondsOf, sliceOf } from '../../trace/series.ts';
import { formatLength } from '../../wording/elapsed.ts';
import { contractionOf } from '../uterus/contractions.ts';
import {
  canShowAbsence,
  type Evidence,
  type Finding,
  findingOf,
  findingsOver,
  joinNotes,
  type Judgement,
  MIN_REPETITIONS,
  recurrences,
} from './evidence.ts';
import { reducedSpells } from './variability.ts';

/** The guideline's own figures. */
const PATHOLOGICAL_MINUTES = { late: 30, lateIfReduced: 20, single: 5 };
/** A longer pause between two decelerations ends a run of them. */
const MAX_PAUSE_SECONDS = 15 * 60;
/** A contraction during which less of the rate was seen may have had a deceleration, and is not counted. */
const MIN_SEEN_SHARE = 0.5;
/** A fall is cut off where so little is seen in so many seconds after it. */
const CUT_OFF = { seconds: PROLONGED_SECONDS, maxKnownShare: 0.1, lastSeconds: 5, minBpm: 15 };

/** A contraction with its deceleration, if it had one; or a deceleration whose contraction the sensor missed. */
interface Occasion extends Span {
  fall?: Deceleration;
}

/** Without a contraction to time it by, a slow fall that is flat inside has every other sign of a late one. */
const isGrave = ({ type, hasReducedVariability }: Deceleration): boolean =>
  type === 'late' || type === 'prolonged' || (type === 'unclassified' && hasReducedVariability === true);

function occasionsOf({ fhr, contractions, decelerations }: Evidence): Occasion[] {
  const answers = new Map<Span, Deceleration>();
  const unrelated: Occasion[] = [];
  for (const fall of decelerations) {
    const contraction = contractionOf(fall, contractions);
    if (!contraction) unrelated.push({ start: fall.start, end: fall.end, fall });
    else if (!answers.has(contraction) || isGrave(fall)) answers.set(contraction, fall);
  }
  const prolonged = decelerations.filter(({ type }) => type === 'prolonged');
  const related = contractions.flatMap((contraction): Occasion[] => {
    const fall = answers.get(contraction);
    if (fall) return [{ start: Math.min(contraction.start, fall.start), end: fall.end, fall }];
    const isUnderFall = prolonged.some((other) => overlapSeconds(other, contraction) > 0);
    return isUnderFall || knownShare(sliceOf(fhr, contraction)) < MIN_SEEN_SHARE ? [] : [contraction];
  });
  return [...related, ...unrelated].sort((a, b) => a.start - b.start);
}

/** From each deceleration, the shortest run of over `minutes` in which they come with more than half of the contractions. */
function runsOf(occasions: readonly Occasion[], counts: (fall: Deceleration) => boolean, minutes: number): Span[] {
  return occasions.flatMap((first, o) => {
    if (!first.fall || !counts(first.fall)) return [];
    let [count, end] = [0, first.end];
    for (let next = o; occasions[next]?.start - end <= MAX_PAUSE_SECONDS; next++) {
      const { fall } = occasions[next];
      if (!fall || !counts(fall)) continue;
      end = fall.end;
      if (++count < MIN_REPETITIONS || end - first.start <= 60 * minutes) continue;
      return 2 * count > next - o + 1 ? [{ start: first.start, end }] : [];
    }
    return [];
  });
}

/** Falls that the signal lost while the rate was down, for long enough to hide a prolonged one. */
function cutOffFalls({ fhr, baseline, decelerations }: Evidence): Span[] {
  return decelerations.filter(({ end }) => {
    const after = sliceOf(fhr, { start: end, end: end + CUT_OFF.seconds });
    const [rates, levels] = [fhr, baseline].map((trace) => sliceOf(trace, { start: end - CUT_OFF.lastSeconds, end }));
    const isDown = rates.some((bpm, i) => levels[i] - bpm > CUT_OFF.minBpm);
    return isDown && knownShare(after) <= CUT_OFF.maxKnownShare;
  });
}

export function judgeDecelerations(evidence: Evidence): Judgement {
  const { decelerations, bandwidths, contractions } = evidence;
  if (!decelerations.length) return { measured: canShowAbsence(evidence) ? 'None' : undefined, findings: [] };
  const occasions = occasionsOf(evidence);
  const repetitive = runsOf(occasions, () => true, 0).filter((run) => secondsOf(run) <= 2 * MAX_PAUSE_SECONDS);
  const reduced = reducedSpells(bandwidths);
  const isFlat = (run: Span): boolean => reduced.some((spell) => overlapSeconds(run, spell) > secondsOf(run) / 2);
  const graveRuns = [
    ...runsOf(occasions, isGrave, PATHOLOGICAL_MINUTES.late),
    ...runsOf(occasions, isGrave, PATHOLOGICAL_MINUTES.lateIfReduced).filter(isFlat),
  ].sort((a, b) => a.start - b.start);
  // A uterine trace that shows more contractions than there are must not make recurring late ones look harmless.
  const recurring = recurrences(decelerations.filter(isGrave));
  const prolonged = decelerations.filter(({ type }) => type === 'prolonged');
  const cutOff = cutOffFalls(evidence);

  const longestRun = (runs: Span[]): string => formatLength(longestSeconds(joinSpans(runs, 0)));
  const grave = graveRuns.length ? graveRuns : runsOf(occasions, isGrave, 0);
  const once = (span: Span): Finding => findingOf('suspicious', span, Infinity);
  return {
    measured: joinNotes(
      `${decelerations.length} (longest ${formatLength(longestSeconds(decelerations))})`,
      repetitive.length
        ? `${contractions.length ? 'repetitive' : 'recurring'} for ${longestRun(repetitive)}`
        : 'not repetitive',
      grave.length ? `late or prolonged for ${longestRun(grave)}` : recurring.length && 'late ones recur',
      cutOff.length && 'signal lost during a fall',
    ),
    findings: [
      ...findingsOver('pathological', decelerations, PATHOLOGICAL_MINUTES.single),
      ...graveRuns.map((run) => findingOf('pathological', run, Infinity)),
      ...prolonged.map((fall) => findingOf('suspicious', fall, PROLONGED_SECONDS / 60)),
      ...[...repetitive, ...recurring, ...cutOff].map(once),
    ],
  };
}
