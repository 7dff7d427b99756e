import {
  type Contraction,
  type Deceleration,
  type DecelerationType,
  PROLONGED_SECONDS,
  TRACE_RATE_HZ,
} from '../model/ctg.ts';
import { movingMean, windowOf } from '../signal/moving-mean.ts';
import { median } from '../signal/statistics.ts';
import { knownValues, secondsOf, sliceOf } from '../trace/series.ts';
import type { Excursion } from './excursions.ts';
import { contractionOf, IN_STEP_SECONDS } from './uterus/contractions.ts';

/** FIGO's limit between an abrupt descent or return and a gradual one. */
const ABRUPT_SECONDS = 30;
/** FIGO: a late deceleration begins at least this far into its contraction. */
const LATE_ONSET_SECONDS = 20;
/** An early deceleration is shallow. */
const MAX_EARLY_BPM = 40;
const SHAPE_WINDOW = windowOf(5 * TRACE_RATE_HZ);
/** The median size of the fine swings in a trace whose band is about 4 bpm, from the CTU-UHB traces. */
const REDUCED_SWING_BPM = 0.4;
/** A briefer fall is all slope, and shows nothing of variability. */
const MIN_SWING_SECONDS = 40;

/** What is left once a smooth course is taken away. Taking the mean away twice removes its bends too. */
function fineSwings(fhr: Float32Array): Float32Array {
  const lessMean = (series: Float32Array): Float32Array =>
    movingMean(series, SHAPE_WINDOW).map((mean, i) => series[i] - mean);
  return lessMean(lessMean(fhr)).map(Math.abs);
}

function trails(fall: Excursion, contraction: Contraction): boolean {
  const lagSeconds = fall.peak - contraction.peak;
  if (fall.end <= contraction.end && fall.onsetSeconds < ABRUPT_SECONDS) return false;
  return (
    lagSeconds > IN_STEP_SECONDS ||
    (lagSeconds > 0 &&
      fall.start - contraction.start > LATE_ONSET_SECONDS &&
      fall.end - contraction.end > IN_STEP_SECONDS)
  );
}

/** FIGO's signs of a late deceleration are a slow fall, a slow return and reduced variability inside: any one is enough. */
function typeOf(fall: Excursion, isFlat: boolean, contraction?: Contraction): DecelerationType {
  if (secondsOf(fall) > PROLONGED_SECONDS) return 'prolonged';
  const isAbrupt = fall.onsetSeconds < ABRUPT_SECONDS;
  if (isAbrupt && fall.returnSeconds < ABRUPT_SECONDS && !isFlat) return 'variable';
  if (!contraction) return 'unclassified';
  if (trails(fall, contraction)) return 'late';
  if (isAbrupt) return 'variable';
  const isInStep = Math.abs(fall.peak - contraction.peak) <= IN_STEP_SECONDS;
  return isInStep && fall.bpm <= MAX_EARLY_BPM ? 'early' : 'unclassified';
}

export function typeDecelerations(
  falls: readonly Excursion[],
  fhr: Float32Array,
  contractions: readonly Contraction[],
): Deceleration[] {
  const swings = fineSwings(fhr);
  return falls.map((fall) => {
    const { start, end, peak, bpm } = fall;
    const inside = knownValues(sliceOf(swings, fall));
    const isFlat = inside.length >= MIN_SWING_SECONDS * TRACE_RATE_HZ && median(inside) < REDUCED_SWING_BPM;
    const type = typeOf(fall, isFlat, contractionOf(fall, contractions));
    return { kind: 'deceleration', start, end, peak, bpm, type, ...(isFlat && { hasReducedVariability: true }) };
  });
}
