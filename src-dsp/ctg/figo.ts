import {
  type Contraction,
  type Deceleration,
  type Episode,
  type Figo,
  FIGO_MIN_MINUTES,
  type FigoClass,
  type FigoCriterion,
  NORMAL_FHR_BPM,
  type Span,
  TRACE_RATE_HZ,
} from '../model/ctg.ts';
import { median } from '../signal/statistics.ts';
import { contractionOf } from './decelerations.ts';
import {
  joinSpans,
  knownShare,
  knownValues,
  longestOf,
  longestSeconds,
  movingQuantile,
  overlapSeconds,
  secondsOf,
  sliceOf,
  spansWhere,
} from '../trace/series.ts';

/** How much of a trace must show the fetus: Pinard's choice. */
const MIN_USABLE_PERCENT = 70;
const RECENT_MINUTES = 10;
/** Fewer measurable minutes than this say nothing of variability. */
const MIN_VARIABILITY_MINUTES = 5;
/** Two decelerations are not yet a pattern. */
const MIN_REPETITIONS = 3;

// The guideline's own figures.
const BASELINE_MINUTES = 10;
const PATHOLOGICAL_BASELINE_BPM = 100;
const NORMAL_BAND_BPM = { low: 5, high: 25 };
const PATHOLOGICAL_MINUTES = { reduced: 50, increased: 30, sinusoidal: 30, late: 30, lateIfReduced: 20, single: 5 };

export interface FigoInput {
  /** Without what may be the mother's rate. */
  fhr: Float32Array;
  baseline: Float32Array;
  /** One a minute. */
  bandwidths: Float32Array;
  decelerations: readonly Deceleration[];
  contractions: readonly Contraction[];
  episodes: readonly Episode[];
  /** A trace that is still being written is not called normal on the strength of its past alone. */
  isRunning: boolean;
}

type Judgement = Omit<FigoCriterion, 'id'>;

const UNMEASURED: Judgement = { measured: 'Could not be measured', finding: 'not enough signal' };
const minutes = (seconds: number): string => `${+(seconds / 60).toFixed(seconds < 600 ? 1 : 0)} min`;

/** FIGO 2015 for a whole trace: each criterion is judged by its worst stretch. */
export function classify(input: FigoInput): Figo {
  const signal = judgeSignal(input);
  const isEnough = signal.finding === 'normal';
  const judged: FigoCriterion[] = [
    { id: 'baseline', ...judgeBaseline(input) },
    { id: 'variability', ...judgeVariability(input) },
    { id: 'decelerations', ...judgeDecelerations(input) },
    { id: 'sinusoidal', ...judgeSinusoidal(input) },
  ];
  // Too little signal can still show that something is wrong, but never that all is well.
  const criteria = judged.map((criterion) =>
    !isEnough && criterion.finding === 'normal' ? { ...criterion, finding: signal.finding } : criterion,
  );
  const worst = (['pathological', 'suspicious', 'not enough signal'] as const).find((finding) =>
    criteria.some((criterion) => criterion.finding === finding),
  );
  return {
    classification: isEnough ? (worst ?? 'normal') : 'not enough signal',
    criteria: [{ id: 'signal', ...signal }, ...criteria],
  };
}

function judgeSignal({ fhr, isRunning }: FigoInput): Judgement {
  const recent = fhr.subarray(-RECENT_MINUTES * 60 * TRACE_RATE_HZ);
  if (isRunning && recent.length < fhr.length && knownShare(recent) < 0.5) {
    return { measured: `Mostly lost in the last ${RECENT_MINUTES} min`, finding: 'not enough signal' };
  }
  const seconds = fhr.length / TRACE_RATE_HZ;
  const percent = Math.floor(100 * knownShare(fhr));
  const isEnough = seconds >= 60 * FIGO_MIN_MINUTES && percent >= MIN_USABLE_PERCENT;
  const length = seconds < 60 ? `${Math.floor(seconds)} s` : `${Math.floor(seconds / 60)} min`;
  return { measured: `${length}, ${percent} % usable`, finding: isEnough ? 'normal' : 'not enough signal' };
}

function judgeBaseline({ fhr, baseline, episodes }: FigoInput): Judgement {
  const overall = Math.round(median(knownValues(baseline)));
  if (!overall) return UNMEASURED;
  const rateOf = (span: Span): number => Math.round(median(knownValues(sliceOf(fhr, span))));
  const [slow, fast] = ['bradycardia', 'tachycardia'].map((kind) => episodes.filter((event) => event.kind === kind));
  const window = 60 * BASELINE_MINUTES;
  const lowest = slow.reduce((low, { start, end }) => {
    for (let from = start; from === start || from + window <= end; from += 60) {
      low = Math.min(low, rateOf({ start: from, end: Math.min(end, from + window) }) || low);
    }
    return low;
  }, overall);
  const notes = [
    slow.length ? `; under ${NORMAL_FHR_BPM.low} for ${minutes(longestSeconds(slow))}, down to ${lowest}` : '',
    fast.length ? `; over ${NORMAL_FHR_BPM.high} for ${minutes(longestSeconds(fast))}` : '',
  ].join('');
  const isOutside = notes || overall < NORMAL_FHR_BPM.low || overall > NORMAL_FHR_BPM.high;
  const finding = lowest < PATHOLOGICAL_BASELINE_BPM ? 'pathological' : isOutside ? 'suspicious' : 'normal';
  return { measured: `${overall} bpm${notes}`, finding, seconds: (longestOf(slow) ?? longestOf(fast))?.start };
}

/** One livelier or missing minute does not end a spell. */
function spellsOf(bandwidths: Float32Array, test: (bpm: number) => boolean): Span[] {
  const steady = movingQuantile(bandwidths, 2, 0.5);
  return spansWhere(steady.length, (m) => test(steady[m]), 1 / 60);
}

const isReduced = (bpm: number): boolean => bpm < NORMAL_BAND_BPM.low;
const isIncreased = (bpm: number): boolean => bpm > NORMAL_BAND_BPM.high;

function judgeVariability({ bandwidths }: FigoInput): Judgement {
  const known = knownValues(bandwidths);
  if (known.length < MIN_VARIABILITY_MINUTES) return UNMEASURED;
  const overall = median(known);
  const spells = [isReduced, isIncreased].map((test) => spellsOf(bandwidths, test));
  const [reduced, increased] = spells.map(longestSeconds);
  const notes = [
    reduced >= 600 ? `; under ${NORMAL_BAND_BPM.low} for ${minutes(reduced)}` : '',
    increased >= 600 ? `; over ${NORMAL_BAND_BPM.high} for ${minutes(increased)}` : '',
  ].join('');
  let finding: FigoClass = isReduced(overall) || isIncreased(overall) ? 'suspicious' : 'normal';
  if (reduced > 60 * PATHOLOGICAL_MINUTES.reduced || increased > 60 * PATHOLOGICAL_MINUTES.increased) {
    finding = 'pathological';
  }
  const seconds = finding === 'normal' ? undefined : longestOf(spells.flat())?.start;
  return { measured: `${overall.toFixed(1)} bpm${notes}`, finding, seconds };
}

/** The stretches in which more than half of the contractions come with one of these decelerations. */
function repetitions(decelerations: readonly Deceleration[], contractions: readonly Contraction[]): Span[] {
  const answers = new Map(decelerations.map((event) => [contractionOf(event, contractions), event]));
  const spans = contractions.flatMap((first, c) => {
    if (!answers.has(first)) return [];
    // The shortest run from here that holds enough decelerations, if they are the majority in it.
    const run = contractions.slice(c, c + 2 * MIN_REPETITIONS - 1).flatMap((other) => answers.get(other) ?? []);
    return run.length >= MIN_REPETITIONS ? [{ start: first.start, end: run[MIN_REPETITIONS - 1].end }] : [];
  });
  return joinSpans(spans, 0);
}

function judgeDecelerations({ decelerations, contractions, bandwidths, baseline }: FigoInput): Judgement {
  if (!knownShare(baseline)) return UNMEASURED;
  if (!decelerations.length) return { measured: 'None', finding: 'normal' };
  const longest = longestSeconds(decelerations);
  const grave = decelerations.filter(({ type }) => type === 'late' || type === 'prolonged');
  const [repetitive, graveRuns] = [decelerations, grave].map((events) => repetitions(events, contractions));
  const reduced = spellsOf(bandwidths, isReduced);
  const isPathologicalRun = (run: Span): boolean => {
    const hasReduced = reduced.some((spell) => overlapSeconds(run, spell) > secondsOf(run) / 2);
    return secondsOf(run) > 60 * (hasReduced ? PATHOLOGICAL_MINUTES.lateIfReduced : PATHOLOGICAL_MINUTES.late);
  };
  // A uterine trace that is absent or misses the contractions must not make recurring decelerations look harmless.
  const unrelated = decelerations.filter((event) => !contractionOf(event, contractions));
  const recurring = unrelated.find(
    ({ start }, d) => unrelated[d + MIN_REPETITIONS - 1]?.start - start <= 60 * FIGO_MIN_MINUTES,
  );

  const notes = [
    `${decelerations.length} (longest ${minutes(longest)})`,
    repetitive.length ? `repetitive for ${minutes(longestSeconds(repetitive))}` : '',
    graveRuns.length ? `late or prolonged for ${minutes(longestSeconds(graveRuns))}` : '',
    !repetitive.length && (recurring ? 'recurring, with no contractions to relate them to' : 'not repetitive'),
  ];
  const prolonged = longestOf(decelerations.filter(({ type }) => type === 'prolonged'));
  const pathological = longest > 60 * PATHOLOGICAL_MINUTES.single ? prolonged : graveRuns.find(isPathologicalRun);
  const suspicious = prolonged ?? longestOf(repetitive) ?? recurring;
  const finding = pathological ? 'pathological' : suspicious ? 'suspicious' : 'normal';
  return { measured: notes.filter(Boolean).join('; '), finding, seconds: (pathological ?? suspicious)?.start };
}

function judgeSinusoidal({ episodes, baseline }: FigoInput): Judgement {
  if (!knownShare(baseline)) return UNMEASURED;
  const waves = episodes.filter(({ kind }) => kind === 'sinusoidal');
  const longest = longestSeconds(waves);
  if (!longest) return { measured: 'None', finding: 'normal' };
  const finding = longest > 60 * PATHOLOGICAL_MINUTES.sinusoidal ? 'pathological' : 'suspicious';
  return { measured: `For ${minutes(longest)}`, finding, seconds: longestOf(waves)?.start };
}
