import type { SensorTraces } from './sensors.ts';

/** Sample i of every trace lies at i / TRACE_RATE_HZ seconds. NaN stands where nothing trustworthy is known. */
export const TRACE_RATE_HZ = 4;

export type TraceSource = 'ecg' | 'doppler' | 'pulse' | 'monitor' | 'ehg' | 'toco' | 'muscle';

export const TRACE_SOURCE_NAMES: Record<TraceSource, string> = {
  ecg: 'ECG',
  doppler: 'Doppler',
  pulse: 'pulse sensor',
  monitor: 'recorded trace',
  ehg: 'electrohysterogram',
  toco: 'toco',
  muscle: 'muscle sensor',
};

export interface Traces {
  fhr: Float32Array;
  mhr: Float32Array;
  /** Relative units, 0 to 100. */
  uc: Float32Array;
}

export interface SourcedTraces extends Traces {
  /** Null where the recording has nothing to draw that trace from. */
  sources: Record<keyof Traces, TraceSource | null>;
  /** Why there is no uterine trace, in a sentence. */
  ucNote: string | null;
  /** Other sensors' rates, beside those above and never mixed into them. */
  sensors?: SensorTraces;
}

export type DecelerationType = 'early' | 'late' | 'variable' | 'prolonged' | 'unclassified';

/** When a CTG event begins and ends, in seconds from the start of the recording. */
export interface Span {
  start: number;
  end: number;
}

export interface Contraction extends Span {
  kind: 'contraction';
  peak: number;
  /** Above the resting level, in the trace's relative units. */
  height: number;
}

export interface Acceleration extends Span {
  kind: 'acceleration';
  peak: number;
  /** The greatest distance from the baseline. */
  bpm: number;
}

export interface Deceleration extends Omit<Acceleration, 'kind'> {
  kind: 'deceleration';
  type: DecelerationType;
}

export interface Episode extends Span {
  kind:
    'signal-loss' | 'coincidence' | 'tachysystole' | 'bradycardia' | 'tachycardia' | 'sinusoidal' | 'irregular-rhythm';
}

export type CtgEvent = Contraction | Acceleration | Deceleration | Episode;

export type FigoClass = 'normal' | 'suspicious' | 'pathological' | 'not enough signal';

export interface FigoCriterion {
  id: 'signal' | 'baseline' | 'variability' | 'decelerations' | 'sinusoidal';
  /** What was measured, in words and numbers. */
  measured: string;
  finding: FigoClass;
  /** Where the stretch begins that decided a finding other than normal, if one did. */
  seconds?: number;
}

/** An aid to reading, never a diagnosis. */
export interface Figo {
  classification: FigoClass;
  criteria: FigoCriterion[];
}

/** From true heart periods, so only where beats are known. Ectopic beats are in the histogram alone. */
export interface BeatVariability {
  sdnnMs: number | null;
  rmssdMs: number | null;
  /** The Poincaré cloud's spread across and along its diagonal. */
  sd1Ms: number | null;
  sd2Ms: number | null;
  irregularBeatsPercent: number | null;
  rrHistogram: { firstMs: number; binMs: number; counts: number[] } | null;
}

/** Null stands for what could not be measured. */
export interface CtgSummary extends BeatVariability {
  medianFhrBpm: number | null;
  medianMhrBpm: number | null;
  signalLossPercent: number;
  baselineBpm: number | null;
  /** The band within which the rate moves in a minute. */
  variabilityBpm: number | null;
  stvMs: number | null;
  ltvMs: number | null;
  accelerations: number | null;
  decelerations: number | null;
  decelerationTypes: Record<DecelerationType, number>;
  contractions: number | null;
  contractionsPer10Min: number | null;
  figo: Figo;
}

/** The traces and all that is read from them. */
export interface Ctg extends SourcedTraces {
  baseline: Float32Array;
  /** In order of their start. */
  events: CtgEvent[];
  summary: CtgSummary;
  /** Successive fetal heart periods in ms, two numbers a point, thinned evenly where there are many. */
  poincare: Float32Array;
}

export function traceLength(durationSeconds: number): number {
  // The slack keeps a whole number of samples from gaining one through rounding.
  return Math.max(0, Math.ceil(durationSeconds * TRACE_RATE_HZ - 1e-6));
}

export function unknownTrace(length: number): Float32Array {
  return new Float32Array(length).fill(NaN);
}

export const NORMAL_FHR_BPM = { low: 110, high: 160 };
/** The shortest trace that is given a FIGO class. */
export const FIGO_MIN_MINUTES = 20;
/** FIGO calls a longer deceleration prolonged. */
export const PROLONGED_SECONDS = 180;
