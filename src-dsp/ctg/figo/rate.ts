import { NORMAL_FHR_BPM, PROLONGED_SECONDS, type Span, TRACE_RATE_HZ } from '../../model/ctg.ts';
import { movingMean, windowOf } from '../../signal/moving-mean.ts';
import {
  isKnown,
  joinOverLoss,
  knownMedian,
  knownSeconds,
  knownShare,
  longestSeconds,
  overlapSeconds,
  secondsOf,
  sliceOf,
  spansWhere,
} from '../../trace/series.ts';
import { formatLength } from '../../wording/elapsed.ts';
import { type Evidence, type Finding, findingOf, findingsOver, joinNotes, type Judgement } from './evidence.ts';

// The guideline's own figures.
const BASELINE_MINUTES = 10;
const PATHOLOGICAL_BPM = 100;
const PATHOLOGICAL_FALL_MINUTES = 5;

const LEVEL_WINDOW = windowOf(5 * TRACE_RATE_HZ);
const LOW_SPELL = { maxLossSeconds: 180, slackSeconds: 5, minKnownShare: 0.25 };
/** A low spell that lies this much inside a deceleration is judged as that deceleration. */
const SAME_FALL_SHARE = 0.9;
/** A trace too short for a baseline is still suspicious at a rate that no acceleration or usual baseline explains. */
const BRIEF = { minSeconds: 30, lowBpm: NORMAL_FHR_BPM.low, highBpm: 180 };

/** Minutes under 100 bpm are grave whether they are a deceleration or a new baseline, so no baseline is asked. */
function lowSpells(fhr: Float32Array): Span[] {
  const level = movingMean(fhr, LEVEL_WINDOW);
  const low = spansWhere(fhr.length, (i) => isKnown(fhr[i]) && level[i] < PATHOLOGICAL_BPM);
  return joinOverLoss(low, fhr, LOW_SPELL.maxLossSeconds, LOW_SPELL.slackSeconds).filter(
    (spell) => secondsOf(spell) > PROLONGED_SECONDS && knownShare(sliceOf(fhr, spell)) >= LOW_SPELL.minKnownShare,
  );
}

/** The ten minutes of a slow stretch, each a minute after the last, whose rate is under 100 bpm. */
function gravestWindows(fhr: Float32Array, { start, end }: Span): Span[] {
  const windows: Span[] = [];
  for (let from = start; from === start || from + 60 * BASELINE_MINUTES <= end; from += 60) {
    windows.push({ start: from, end: Math.min(end, from + 60 * BASELINE_MINUTES) });
  }
  return windows.filter((window) => Math.round(knownMedian(sliceOf(fhr, window))) < PATHOLOGICAL_BPM);
}

function judgeBriefRate(fhr: Float32Array): Judgement {
  const [bpm, seconds] = [Math.round(knownMedian(fhr)), knownSeconds(fhr)];
  if (seconds < BRIEF.minSeconds || (bpm >= BRIEF.lowBpm && bpm <= BRIEF.highBpm)) return { findings: [] };
  const span = { start: fhr.findIndex(isKnown) / TRACE_RATE_HZ, end: fhr.findLastIndex(isKnown) / TRACE_RATE_HZ };
  return {
    measured: `Too short for a baseline; ${bpm} bpm for ${formatLength(seconds)}`,
    findings: [findingOf('suspicious', span, 0)],
  };
}

/** A baseline that is out of range for most of a trace counts even if no ten minutes of it are unbroken. */
function overallFindings(baseline: Float32Array, overallBpm: number, known: readonly Span[]): Finding[] {
  const isSlow = overallBpm < NORMAL_FHR_BPM.low;
  if (!isSlow && overallBpm <= NORMAL_FHR_BPM.high) return [];
  const isOut = (bpm: number): boolean => (isSlow ? bpm < NORMAL_FHR_BPM.low : bpm > NORMAL_FHR_BPM.high);
  const span = { start: baseline.findIndex(isOut) / TRACE_RATE_HZ, end: baseline.findLastIndex(isOut) / TRACE_RATE_HZ };
  if (overallBpm < PATHOLOGICAL_BPM) return [findingOf('pathological', span, PATHOLOGICAL_FALL_MINUTES)];
  return known.length ? [] : [findingOf('suspicious', span, BASELINE_MINUTES)];
}

export function judgeBaseline({ fhr, baseline, episodes, decelerations }: Evidence): Judgement {
  const overall = Math.round(knownMedian(baseline));
  if (!overall) return judgeBriefRate(fhr);
  const [slow, fast] = ['bradycardia', 'tachycardia'].map((kind) => episodes.filter((event) => event.kind === kind));
  const low = lowSpells(fhr).filter(
    (spell) => !decelerations.some((fall) => overlapSeconds(fall, spell) > SAME_FALL_SHARE * secondsOf(spell)),
  );
  const grave = slow.flatMap((span) => gravestWindows(fhr, span));
  const lowest = Math.round(
    Math.min(...[...slow, ...grave].map((span) => knownMedian(sliceOf(fhr, span)) || Infinity)),
  );
  return {
    measured: joinNotes(
      `${overall} bpm`,
      slow.length &&
        `under ${NORMAL_FHR_BPM.low} for ${formatLength(longestSeconds(slow))}` +
          (lowest < Infinity ? `, down to ${lowest}` : ''),
      !slow.length && low.length && `under ${PATHOLOGICAL_BPM} for ${formatLength(longestSeconds(low))}`,
      fast.length && `over ${NORMAL_FHR_BPM.high} for ${formatLength(longestSeconds(fast))}`,
    ),
    findings: [
      ...findingsOver('pathological', low, PATHOLOGICAL_FALL_MINUTES),
      ...grave.map((span) => findingOf('pathological', span, BASELINE_MINUTES)),
      ...[...slow, ...fast].map((span) => findingOf('suspicious', span, BASELINE_MINUTES)),
      ...findingsOver('suspicious', low, PROLONGED_SECONDS / 60),
      ...overallFindings(baseline, overall, [...slow, ...fast]),
    ],
  };
}
