import {
  type Ctg,
  type CtgSummary,
  type Deceleration,
  type Episode,
  READING_VERSION,
  type SourcedTraces,
} from '../model/ctg.ts';
import type { Beat, Heart } from '../model/detection.ts';
import { rateTrace } from '../trace/rates.ts';
import { knownMedian, knownSeconds, knownShare, orNull, without } from '../trace/series.ts';
import { excludedStretches } from './changes.ts';
import { decelerationArea } from './deceleration-area.ts';
import { classify } from './figo/classify.ts';
import { findEvents, type ReadingContext } from './find-events.ts';
import { nonStressTest } from './nst/non-stress-test.ts';
import { readPeriods } from './periods.ts';
import { bandwidths, summariseVariability } from './variability.ts';

/** A shorter uterine trace gives no frequency of contractions. */
const MIN_UC_SECONDS = 300;
/** Every other kind of episode is a caution. */
const NO_CAUTION: Episode['kind'][] = [
  'signal-loss',
  'bradycardia',
  'tachycardia',
  'marked-maternal',
  'marked-artefact',
];

const medianOf = (series: Float32Array): number | null => orNull(knownMedian(series));

/**
 * Reads the traces as an obstetrician would; docs/ctg.md gives each definition. `fetal` holds the beats that the
 * fetal rate was drawn from, where it came from an ECG.
 */
export function readCtg(traces: SourcedTraces, fetal: readonly Beat[] = [], context: ReadingContext = {}): Ctg {
  const { fhr, mhr, uc, sources, ucNote, sensors } = traces;
  const excluded = excludedStretches(context.changes ?? []);
  const isKept = ({ seconds }: Beat): boolean => !excluded.some(({ start, end }) => seconds >= start && seconds <= end);
  const periods = readPeriods(fetal.map((beat) => (isKept(beat) ? beat : { ...beat, follows: false })));
  const found = findEvents(traces, periods, context);
  const { baseline, sinus, accelerations, decelerations, contractions, episodes } = found;

  const bands = bandwidths(sinus, [...accelerations, ...decelerations]);
  const variability = summariseVariability(sinus, baseline, bands, decelerations);
  const evidence = { ...found, bandwidths: bands, variabilityBpm: variability.variabilityBpm };
  const baselineBpm = medianOf(baseline);
  const ucSeconds = knownSeconds(uc);
  const summary: CtgSummary = {
    medianFhrBpm: medianOf(without(fhr, excluded)),
    medianMhrBpm: medianOf(mhr),
    signalLossPercent: 100 * (1 - knownShare(fhr)),
    baselineBpm,
    ...variability,
    ...periods.variability,
    accelerations: baselineBpm && accelerations.length,
    decelerations: baselineBpm && decelerations.length,
    decelerationTypes: countTypes(decelerations),
    ...decelerationArea(found.fhr, baseline, decelerations),
    contractions: ucSeconds ? contractions.length : null,
    contractionsPer10Min: ucSeconds >= MIN_UC_SECONDS ? (600 * contractions.length) / ucSeconds : null,
    cautions: [...new Set(episodes.map(({ kind }) => kind))].filter((kind) => !NO_CAUTION.includes(kind)),
    figo: classify(evidence),
    nst: null,
  };
  if (context.antenatal) summary.nst = nonStressTest(context.antenatal, accelerations, evidence, summary);
  const events = [...accelerations, ...decelerations, ...contractions, ...episodes].sort((a, b) => a.start - b.start);
  return {
    version: READING_VERSION,
    fhr,
    mhr,
    uc,
    sources,
    ucNote,
    sensors,
    baseline,
    events,
    summary,
    poincare: periods.poincare,
  };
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
  context?: ReadingContext,
): Ctg {
  const [fhr, mhr] = [fetal, maternal].map((beats) => rateTrace(beats, uc.length));
  return readCtg({ fhr, mhr, uc, ucNote, sensors, sources: { ...sources, fhr: 'ecg', mhr: 'ecg' } }, fetal, context);
}
