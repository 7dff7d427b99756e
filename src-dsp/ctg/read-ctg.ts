import { type Ctg, type SourcedTraces, TRACE_RATE_HZ, unknownTrace } from '../model/ctg.ts';
import type { Beat, Heart } from '../model/detection.ts';
import { median } from '../signal/statistics.ts';
import { rateTrace } from './rates.ts';
import { knownValues } from './series.ts';
import { findCoincidence, findSignalLoss } from './trust.ts';

/** Reads the traces as an obstetrician would. docs/ctg.md gives each definition. */
export function readCtg({ fhr, mhr, uc, sources, ucNote }: SourcedTraces): Ctg {
  const medianOf = (trace: Float32Array): number | null => median(knownValues(trace)) || null;
  return {
    fhr,
    mhr,
    uc,
    sources,
    ucNote,
    baseline: unknownTrace(fhr.length),
    events: [...findSignalLoss(fhr, fhr.length / TRACE_RATE_HZ), ...findCoincidence(fhr, mhr)].sort(
      (a, b) => a.start - b.start,
    ),
    summary: {
      medianFhrBpm: medianOf(fhr),
      medianMhrBpm: medianOf(mhr),
      signalLossPercent: 100 * (1 - knownValues(fhr).length / (fhr.length || 1)),
    },
  };
}

/** The CTG of these beats, such as edited ones. The uterine trace, and so the length, come from an earlier result. */
export function ctgFromBeats(
  { fetal, maternal }: Record<Heart, readonly Beat[]>,
  { uc, ucNote, sources }: Pick<SourcedTraces, 'uc' | 'ucNote' | 'sources'>,
): Ctg {
  const [fhr, mhr] = [fetal, maternal].map((beats) => rateTrace(beats, uc.length));
  return readCtg({ fhr, mhr, uc, ucNote, sources: { ...sources, fhr: 'ecg', mhr: 'ecg' } });
}
