import { analyzeRecording } from '../analysis/analyze-recording.ts';
import type { AnalysisOptions } from '../model/analysis.ts';
import { type Ctg, TRACE_RATE_HZ } from '../model/ctg.ts';
import { fromSignals, type Signal } from './signals.ts';

/** Heart rates are in beats a minute, with 0, NaN or null where the signal was lost. */
export interface CtgTraces {
  fhr: Signal['values'];
  /** A second twin's, which is read into `twin`. */
  fhr2?: Signal['values'];
  mhr?: Signal['values'];
  /** As a toco gives it. */
  uc?: Signal['values'];
}

export interface CtgOptions extends Pick<AnalysisOptions, 'antenatal'> {
  /** Of every trace; 4 by default. */
  rateHz?: number;
}

/** Reads a monitor's traces as `pinard analyze` does: baseline, variability, events and FIGO class. */
export async function readCtg({ fhr, fhr2, mhr, uc }: CtgTraces, options: CtgOptions = {}): Promise<Ctg> {
  const { rateHz = TRACE_RATE_HZ, antenatal } = options;
  const signals: Signal[] = [{ label: 'fhr', role: 'fhr', rateHz, values: fhr }];
  if (fhr2) signals.push({ label: 'fhr2', role: 'fhr', rateHz, values: fhr2 });
  if (mhr) signals.push({ label: 'mhr', role: 'mhr', rateHz, values: mhr });
  if (uc) signals.push({ label: 'uc', role: 'toco', rateHz, values: uc });
  return (await analyzeRecording(fromSignals(signals), { antenatal, fetuses: fhr2 ? 2 : 1 })).ctg;
}
