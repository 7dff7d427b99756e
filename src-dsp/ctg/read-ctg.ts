import {
  type Acceleration,
  type Ctg,
  type CtgSummary,
  type Deceleration,
  type SourcedTraces,
  TRACE_RATE_HZ,
} from '../model/ctg.ts';
import type { Beat, Heart } from '../model/detection.ts';
import { median } from '../signal/statistics.ts';
import { findBaseline } from './baseline.ts';
import { withoutSpikes } from './clean.ts';
import { typeDecelerations } from './decelerations.ts';
import { findExcursions } from './excursions.ts';
import { classify } from './figo.ts';
import { findSinusoidal, findSustainedRates } from './patterns.ts';
import { readPeriods } from './periods.ts';
import { rateTrace } from '../trace/rates.ts';
import { knownShare, knownValues, orNull, overlapSeconds, secondsOf, without } from '../trace/series.ts';
import { findCoincidence, findSignalLoss } from './trust.ts';
import { findContractions, findTachysystole } from './uterus/contractions.ts';
import { bandwidths, epochVariation } from './variability.ts';

/** A shorter uterine trace gives no frequency of contractions. */
const MIN_UC_SECONDS = 300;

const medianOf = (series: Float32Array): number | null => orNull(median(knownValues(series)));

/**
 * Reads the traces as an obstetrician would; docs/ctg.md gives each definition. `fetal` holds the beats that the
 * fetal rate was drawn from, where it came from an ECG.
 */
export function readCtg(traces: SourcedTraces, fetal: readonly Beat[] = [], isRunning = false): Ctg {
  const { fhr, mhr, uc, sources, ucNote, sensors } = traces;
  const coincidence = findCoincidence(fhr, mhr);
  const clean = withoutSpikes(fhr);
  const baseline = findBaseline(clean);
  const contractions = findContractions(uc, sources.uc);
  const sinusoidal = findSinusoidal(clean);
  // The crests and troughs of a sinusoidal pattern are no events of their own.
  const [rises, falls] = findExcursions(clean, baseline).map((excursions) =>
    excursions.filter((event) => secondsOf(event) > 30 || !sinusoidal.some((wave) => overlapSeconds(wave, event) > 0)),
  );
  const accelerations = rises.map(({ start, end, peak, bpm }): Acceleration => {
    return { kind: 'acceleration', start, end, peak, bpm };
  });
  const decelerations = typeDecelerations(falls, contractions);
  const periods = readPeriods(fetal);
  const episodes = [
    ...findSignalLoss(fhr, fhr.length / TRACE_RATE_HZ),
    ...coincidence,
    ...findSustainedRates(clean, baseline),
    ...sinusoidal,
    ...periods.episodes,
    ...findTachysystole(contractions),
  ];

  // Ectopic beats must not pass for healthy variability.
  const sinus = without(clean, periods.disturbances);
  const bands = bandwidths(sinus, [...accelerations, ...decelerations]);
  const surelyFetal = without(clean, coincidence);
  const baselineBpm = medianOf(baseline);
  const ucSeconds = knownValues(uc).length / TRACE_RATE_HZ;
  const summary: CtgSummary = {
    medianFhrBpm: medianOf(fhr),
    medianMhrBpm: medianOf(mhr),
    signalLossPercent: 100 * (1 - knownShare(fhr)),
    baselineBpm,
    variabilityBpm: medianOf(bands),
    ...epochVariation(sinus, baseline, decelerations),
    ...periods.variability,
    accelerations: baselineBpm && accelerations.length,
    decelerations: baselineBpm && decelerations.length,
    decelerationTypes: countTypes(decelerations),
    contractions: ucSeconds ? contractions.length : null,
    contractionsPer10Min: ucSeconds >= MIN_UC_SECONDS ? (600 * contractions.length) / ucSeconds : null,
    figo: classify({ fhr: surelyFetal, baseline, bandwidths: bands, decelerations, contractions, episodes, isRunning }),
  };
  const events = [...accelerations, ...decelerations, ...contractions, ...episodes].sort((a, b) => a.start - b.start);
  return { fhr, mhr, uc, sources, ucNote, sensors, baseline, events, summary, poincare: periods.poincare };
}

function countTypes(decelerations: readonly Deceleration[]): CtgSummary['decelerationTypes'] {
  const counts = { early: 0, late: 0, variable: 0, prolonged: 0, unclassified: 0 };
  for (const { type } of decelerations) counts[type]++;
  return counts;
}

/** The CTG of these beats, such as edited ones. The other traces, and so the length, come from an earlier result. */
export function ctgFromBeats(
  { fetal, maternal }: Record<Heart, readonly Beat[]>,
  { uc, ucNote, sources, sensors }: Omit<SourcedTraces, 'fhr' | 'mhr'>,
): Ctg {
  const [fhr, mhr] = [fetal, maternal].map((beats) => rateTrace(beats, uc.length));
  return readCtg({ fhr, mhr, uc, ucNote, sensors, sources: { ...sources, fhr: 'ecg', mhr: 'ecg' } }, fetal);
}
