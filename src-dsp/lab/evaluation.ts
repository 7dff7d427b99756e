import { type BeatScore, scoreBeats, unscoredCount } from '../scoring/match.ts';
import { mean } from '../signal/statistics.ts';
import type { BeatSeries } from '../analysis/beat-series.ts';
import type { Stretch } from '../model/stretch.ts';

const RECENT_PERIODS = 4;
const TOLERANCE_BPM = 10;
/** 95 % of a normal distribution lies within this many standard deviations. */
const AGREEMENT_DEVIATIONS = 1.96;

/** Half-open, in seconds. */
/** A rate for each second of the stretch: 60 over the RMS of the last few periods. NaN where there is no period. */
export function smoothedRates({ seconds, follows }: BeatSeries, { startSeconds, endSeconds }: Stretch): Float32Array {
  let next = 0;
  return new Float32Array(Math.ceil(endSeconds - startSeconds)).map((_, second) => {
    while (next < seconds.length && seconds[next] < startSeconds + second) next++;
    let squares = 0;
    let count = 0;
    for (let b = next; b > 0 && follows[b] && count < RECENT_PERIODS; b--, count++)
      squares += (seconds[b] - seconds[b - 1]) ** 2;
    return 60 / Math.sqrt(squares / count);
  });
}

export interface RateAgreement {
  /** The mean absolute difference, over the seconds in which both have a rate. */
  errorBpm: number;
  biasBpm: number;
  /** Bland and Altman's limits of agreement lie this far to either side of the bias. */
  limitBpm: number;
  /** Of the reference's seconds, so one with no rate counts against the method. */
  withinTenPercent: number;
}

/** The method's rate less the reference's, wherever both are known. */
export function rateDifferences(reference: Float32Array, found: Float32Array): Float32Array {
  return found.map((bpm, second) => bpm - reference[second]).filter(Number.isFinite);
}

export function rateAgreement(reference: Float32Array, found: Float32Array): RateAgreement | null {
  const differences = rateDifferences(reference, found);
  if (differences.length < 2) return null;
  const biasBpm = mean(differences);
  const variance = differences.reduce((sum, value) => sum + (value - biasBpm) ** 2, 0) / (differences.length - 1);
  const close = differences.filter((value) => Math.abs(value) <= TOLERANCE_BPM);
  return {
    errorBpm: mean(differences.map(Math.abs)),
    biasBpm,
    limitBpm: AGREEMENT_DEVIATIONS * Math.sqrt(variance),
    withinTenPercent: (100 * close.length) / reference.filter(Number.isFinite).length,
  };
}

export interface Evaluation extends BeatScore {
  /** (FP + FN) / TP in percent; null where no beat matched. */
  failedDetections: number | null;
  rateErrorBpm: number | null;
  /** Found beats that count neither way. */
  unscored: number;
}

export function failedDetections({
  truePositives,
  falsePositives,
  falseNegatives,
}: Pick<BeatScore, 'truePositives' | 'falsePositives' | 'falseNegatives'>): number | null {
  return truePositives ? (100 * (falsePositives + falseNegatives)) / truePositives : null;
}

/** Null where the reference has no beat in the stretch. */
export function evaluate(reference: BeatSeries, found: BeatSeries, stretch: Stretch): Evaluation | null {
  const marked = reference.seconds.filter((at) => at >= stretch.startSeconds && at < stretch.endSeconds);
  if (!marked.length) return null;
  const score = scoreBeats(marked, found.seconds);
  const rates = rateAgreement(smoothedRates(reference, stretch), smoothedRates(found, stretch));
  return {
    ...score,
    failedDetections: failedDetections(score),
    rateErrorBpm: rates?.errorBpm ?? null,
    unscored: unscoredCount(found.seconds.length, score),
  };
}
