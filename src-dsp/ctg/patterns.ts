import { USUAL_ALARM_SETTINGS } from '../model/alarm-settings.ts';
import { type Episode, NORMAL_FHR_BPM, type Span, TRACE_RATE_HZ } from '../model/ctg.ts';
import { mean } from '../signal/statistics.ts';
import { Binner } from '../trace/binner.ts';
import {
  bridgeGaps,
  isKnown,
  joinOverLoss,
  joinSpans,
  knownShare,
  movingQuantile,
  secondsOf,
  sliceOf,
  spansWhere,
} from '../trace/series.ts';

/** Ten minutes, less the few seconds that a ten-minute recording loses at its ends. */
const SUSTAINED_SECONDS = 590;
const LEVEL_STEP_SECONDS = 5;
/** The level is the median of five minutes, which no single acceleration or deceleration moves. */
const LEVEL_REACH = 150 / LEVEL_STEP_SECONDS;
const MAX_INTERRUPTION_SECONDS = 60;
/** A rate that is out of range on both sides of a loss this long is taken to have stayed so. */
const MAX_LOSS_SECONDS = 300;

const WAVE_WINDOW_SECONDS = 120;
const WAVE_HOP_SECONDS = 30;
/** 3 to 5 cycles a minute, with a margin. */
const WAVE_CYCLES_PER_MINUTE = Array.from({ length: 21 }, (_, step) => 2.75 + step / 8);
const HALF_CYCLE_SECONDS = 7;
/** FIGO's 5 to 15 bpm, read either from trough to crest or from the middle. */
const WAVE_AMPLITUDE_BPM = { least: 2.4, most: 16 };
/** The share of the window's variance that one sine must explain. */
const MIN_WAVE_PURITY = 0.7;
const MIN_WAVE_KNOWN_SHARE = 0.8;

const lasting = (kind: Episode['kind'], spans: readonly Span[]): Episode[] =>
  joinSpans(spans, MAX_INTERRUPTION_SECONDS)
    .filter((span) => secondsOf(span) >= SUSTAINED_SECONDS)
    .map((span) => ({ kind, ...span }));

/** Where the rate is under and over a range. Its own level counts as well as the baseline, which is slow to follow a fall. */
function spansOutside(range: { low: number; high: number }, rate: Float32Array, baseline?: Float32Array): Span[][] {
  const inSteps = (trace: Float32Array): Float32Array => new Binner(TRACE_RATE_HZ, 1 / LEVEL_STEP_SECONDS).push(trace);
  const steps = inSteps(rate);
  const level = movingQuantile(steps, LEVEL_REACH, 0.5);
  const baselineSteps = baseline ? inSteps(baseline) : level;
  const where = (test: (bpm: number) => boolean): Span[] =>
    joinOverLoss(
      spansWhere(
        steps.length,
        (s) => isKnown(steps[s]) && (test(level[s]) || test(baselineSteps[s])),
        1 / LEVEL_STEP_SECONDS,
      ),
      rate,
      MAX_LOSS_SECONDS,
      LEVEL_STEP_SECONDS,
    );
  return [where((bpm) => Math.round(bpm) < range.low), where((bpm) => Math.round(bpm) > range.high)];
}

export function findSustainedRates(fhr: Float32Array, baseline: Float32Array): Episode[] {
  const [slow, fast] = spansOutside(NORMAL_FHR_BPM, fhr, baseline);
  return [...lasting('bradycardia', slow), ...lasting('tachycardia', fast)];
}

/** By the usual alarm limits, so that a reading does not depend on a bed's settings. */
export function findSustainedMaternalRates(mhr: Float32Array): Episode[] {
  const { mhrLowBpm: low, mhrHighBpm: high } = USUAL_ALARM_SETTINGS;
  const [slow, fast] = spansOutside({ low, high }, mhr);
  return [...lasting('maternal-bradycardia', slow), ...lasting('maternal-tachycardia', fast)];
}

/** The decelerations that would sound the usual alarm for a very low rate. FIGO's classes take no account of depth. */
export function findDeepFalls(fhr: Float32Array, decelerations: readonly Span[]): Episode[] {
  const { fhrVeryLowBpm, fhrVeryLowSeconds } = USUAL_ALARM_SETTINGS;
  return decelerations
    .filter(
      (fall) => sliceOf(fhr, fall).filter((bpm) => bpm < fhrVeryLowBpm).length >= fhrVeryLowSeconds * TRACE_RATE_HZ,
    )
    .map(({ start, end }) => ({ kind: 'deep-fall', start, end }));
}

const WAVES = WAVE_CYCLES_PER_MINUTE.map((cycles) =>
  [Math.cos, Math.sin].map((wave) =>
    Float32Array.from({ length: WAVE_WINDOW_SECONDS }, (_, s) => wave((2 * Math.PI * cycles * s) / 60)),
  ),
);

export function findSinusoidal(fhr: Float32Array): Episode[] {
  const measured = new Binner(TRACE_RATE_HZ, 1).push(fhr);
  const rates = bridgeGaps(measured);
  const windows: Span[] = [];
  for (let start = 0; start + WAVE_WINDOW_SECONDS <= rates.length; start += WAVE_HOP_SECONDS) {
    const end = start + WAVE_WINDOW_SECONDS;
    const isSeen = knownShare(measured.subarray(start, end)) >= MIN_WAVE_KNOWN_SHARE;
    if (isSeen && isSine(rates.subarray(start, end))) windows.push({ start, end });
  }
  return lasting('sinusoidal', windows);
}

function isSine(window: Float32Array): boolean {
  const centre = mean(window);
  const swings = window.map((bpm) => bpm - centre);
  const variance = mean(swings.map((swing) => swing * swing));
  // Half a cycle later a sine is its own opposite, which few traces are: that spares most windows the search.
  const halfCycleLater = mean(swings.subarray(HALF_CYCLE_SECONDS).map((swing, s) => swing * swings[s]));
  if (halfCycleLater > 0) return false;
  let amplitude = 0;
  for (const [cosine, sine] of WAVES) {
    let inPhase = 0;
    let quadrature = 0;
    for (let s = 0; s < swings.length; s++) {
      inPhase += swings[s] * cosine[s];
      quadrature += swings[s] * sine[s];
    }
    amplitude = Math.max(amplitude, (2 * Math.hypot(inPhase, quadrature)) / swings.length);
  }
  const purity = amplitude ** 2 / 2 / variance;
  return purity >= MIN_WAVE_PURITY && amplitude >= WAVE_AMPLITUDE_BPM.least && amplitude <= WAVE_AMPLITUDE_BPM.most;
}
