import {
  type Ctg,
  type CtgSummary,
  type Deceleration,
  type Episode,
  type FetalReading,
  READING_VERSION,
  type SourcedTraces,
} from '../model/ctg.ts';
import type { Beat } from '../model/detection.ts';
import type { ByHeart, Fetus } from '../model/fetus.ts';
import { concerns } from '../model/reading-edit.ts';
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

export type FetalBeats = Partial<Record<Fetus, readonly Beat[]>>;

const medianOf = (series: Float32Array): number | null => orNull(knownMedian(series));

/**
 * Reads the traces as an obstetrician would, for each fetus; docs/ctg.md gives each definition. `beats` holds those
 * that the fetal rates were drawn from, where they came from an ECG.
 */
export function readCtg(traces: SourcedTraces, beats: FetalBeats = {}, context: ReadingContext = {}): Ctg {
  const { fhr, fhr2, mhr, uc, sources, ucNote, sensors, secondHeart } = traces;
  // A mother cannot tell which twin moved.
  const antenatal = context.antenatal && (fhr2 ? { ...context.antenatal, movements: undefined } : context.antenatal);
  const read = (fetus: Fetus, own: SourcedTraces): FetalReading =>
    readFetus(own, beats[fetus] ?? [], {
      antenatal,
      changes: context.changes?.filter((change) => concerns(change, fetus)),
    });
  return {
    version: READING_VERSION,
    fhr,
    mhr,
    uc,
    sources,
    ucNote,
    sensors,
    ...(secondHeart?.length && { secondHeart }),
    ...read('fetal', traces),
    ...(fhr2 && { fhr2, twin: read('fetal2', { ...traces, fhr: fhr2, fhr2: fhr }) }),
  };
}

function readFetus(traces: SourcedTraces, fetal: readonly Beat[], context: ReadingContext): FetalReading {
  const { fhr, mhr, uc } = traces;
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
  return { baseline, events, summary, poincare: periods.poincare };
}

function countTypes(decelerations: readonly Deceleration[]): CtgSummary['decelerationTypes'] {
  const counts = { early: 0, late: 0, variable: 0, prolonged: 0, unclassified: 0 };
  for (const { type } of decelerations) counts[type]++;
  return counts;
}

/** The CTG of these beats, such as edited ones. The other traces, and so the length, come from an earlier result. */
export function ctgFromBeats(
  beats: ByHeart<readonly Beat[]>,
  earlier: Omit<SourcedTraces, 'fhr' | 'mhr'>,
  context?: ReadingContext,
): Ctg {
  const { fetal, fetal2 = [], maternal } = beats;
  const [fhr, mhr] = [fetal, maternal].map((own) => rateTrace(own, earlier.uc.length));
  const fhr2 = earlier.fhr2 || fetal2.length ? rateTrace(fetal2, earlier.uc.length) : undefined;
  const sources = { ...earlier.sources, fhr: 'ecg', mhr: 'ecg' } as const;
  return readCtg({ ...earlier, fhr, fhr2, mhr, sources }, beats, context);
}
