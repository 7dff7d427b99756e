import { type CtgSummary, type Span, TRACE_RATE_HZ } from '../model/ctg.ts';
import { mean, median } from '../signal/statistics.ts';
import { movingMean, windowOf } from '../signal/moving-mean.ts';
import { isKnown, knownShare, knownValues, without } from '../trace/series.ts';

const MINUTE = 60 * TRACE_RATE_HZ;
/** A sixteenth of a minute, after Dawes and Redman. */
const EPOCH = 15;
const MIN_EPOCH_SAMPLES = 3;
/** A minute counts when at least this much of it is left. */
const MIN_KNOWN_SHARE = 0.5;
/** A minute whose variation is this many times the mean is artefact. */
const OUTLIER_RATIO = 4;
/** Variability needs so many minutes of signal, and so many of them clear of events. */
const MIN_VARIABILITY_MINUTES = 5;
const MIN_CALM_MINUTES = 3;
/** As in reading by eye, single beats are smoothed out. */
const BAND_SMOOTHING_REACH = TRACE_RATE_HZ;

function minutesOf(trace: Float32Array): Float32Array[] {
  // A last minute that lacks a beat or two still counts.
  const count = Math.floor(trace.length / MINUTE + 0.1);
  return Array.from({ length: count }, (_, m) => trace.subarray(m * MINUTE, (m + 1) * MINUTE));
}

/** For each minute, from the lowest rate to the highest outside accelerations and decelerations; NaN where unknown. */
export function bandwidths(fhr: Float32Array, excursions: readonly Span[]): Float32Array {
  const calm = without(fhr, excursions);
  const smooth = minutesOf(movingMean(calm, windowOf(BAND_SMOOTHING_REACH)));
  return Float32Array.from(minutesOf(calm), (minute, m) => {
    if (knownShare(minute) < MIN_KNOWN_SHARE) return NaN;
    const rates = knownValues(smooth[m]);
    return Math.max(...rates) - Math.min(...rates);
  });
}

function epochPeriodsMs(minute: Float32Array): Float32Array {
  const epochs = new Float32Array(MINUTE / EPOCH);
  for (let e = 0; e < epochs.length; e++) {
    let sum = 0;
    let count = 0;
    for (let i = e * EPOCH; i < Math.min(minute.length, (e + 1) * EPOCH); i++) {
      if (!isKnown(minute[i])) continue;
      sum += 60_000 / minute[i];
      count++;
    }
    epochs[e] = count >= MIN_EPOCH_SAMPLES ? sum / count : NaN;
  }
  return epochs;
}

/** Short- and long-term variation, as Wolf et al. (2019) define them, over the minutes that hold no deceleration. */
function epochVariation(
  fhr: Float32Array,
  baseline: Float32Array,
  decelerations: readonly Span[],
): Pick<CtgSummary, 'stvMs' | 'ltvMs'> {
  const hasDeceleration = new Uint8Array(Math.ceil(fhr.length / MINUTE));
  for (const { start, end } of decelerations) hasDeceleration.fill(1, Math.floor(start / 60), Math.ceil(end / 60));
  const minutes = minutesOf(fhr).flatMap((minute, m) => {
    const epochs = epochPeriodsMs(minute);
    const steps = knownValues(epochs.subarray(1).map((period, e) => Math.abs(period - epochs[e])));
    if (hasDeceleration[m] || knownShare(epochs) < MIN_KNOWN_SHARE || !steps.length) return [];
    const periods = knownValues(Float32Array.of(...epochs, 60_000 / baseline[m * MINUTE + MINUTE / 2]));
    return [{ short: mean(steps), long: Math.max(...periods) - Math.min(...periods) }];
  });
  const limit = OUTLIER_RATIO * mean(minutes.map(({ short }) => short));
  const kept = minutes.filter(({ short }) => short <= limit);
  if (kept.length < MIN_CALM_MINUTES) return { stvMs: null, ltvMs: null };
  return { stvMs: mean(kept.map(({ short }) => short)), ltvMs: mean(kept.map(({ long }) => long)) };
}

/** No figure is given for a trace whose band cannot be measured. */
export function summariseVariability(
  fhr: Float32Array,
  baseline: Float32Array,
  bands: Float32Array,
  decelerations: readonly Span[],
): Pick<CtgSummary, 'variabilityBpm' | 'stvMs' | 'ltvMs'> {
  const seen = minutesOf(fhr).filter((minute) => knownShare(minute) >= MIN_KNOWN_SHARE);
  const calm = knownValues(bands);
  if (seen.length < MIN_VARIABILITY_MINUTES || calm.length < MIN_CALM_MINUTES) {
    return { variabilityBpm: null, stvMs: null, ltvMs: null };
  }
  return { variabilityBpm: median(calm), ...epochVariation(fhr, baseline, decelerations) };
}
