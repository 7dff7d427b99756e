import type { Nst } from './nst.ts';
import type { SensorTraces } from './sensors.ts';

/** Sample i of every trace lies at i / TRACE_RATE_HZ seconds. NaN stands where nothing trustworthy is known. */
export const TRACE_RATE_HZ = 4;

export type TraceSource = 'ecg' | 'doppler' | 'pulse' | 'monitor' | 'ehg' | 'toco' | 'muscle';

export const TRACE_SOURCE_NAMES: Record<TraceSource, string> = {
  ecg: 'ECG',
  doppler: 'Doppler',
  pulse: 'pulse sensor',
  monitor: 'CTG monitor',
  ehg: 'electrohysterogram',
  toco: 'toco',
  muscle: 'muscle sensor',
};

export interface Traces {
  fhr: Float32Array;
  /** The second twin's, or a monitor's second fetal channel. Absent with one fetus. */
  fhr2?: Float32Array;
  mhr: Float32Array;
  /** Relative units, 0 to 100. */
  uc: Float32Array;
}

export interface SourcedTraces extends Traces {
  /** Null where the recording has nothing to draw that trace from. */
  sources: Record<'fhr' | 'mhr' | 'uc', TraceSource | null>;
  /** Why there is no uterine trace, in a sentence. */
  ucNote: string | null;
  /** Other sensors' rates, beside those above and never mixed into them. */
  sensors?: SensorTraces;
  /** Where the leads hold a further fetal heart, which is not followed. */
  secondHeart?: Span[];
}

export const DECELERATION_TYPES = ['early', 'late', 'variable', 'prolonged', 'unclassified'] as const;

export type DecelerationType = (typeof DECELERATION_TYPES)[number];

/** When a CTG event begins and ends, in seconds from the start of the recording. */
export interface Span {
  start: number;
  end: number;
}

interface EventSpan extends Span {
  /** A clinician added or retyped it. */
  isEdited?: true;
}

export interface Contraction extends EventSpan {
  kind: 'contraction';
  peak: number;
  /** Above the resting level, in the trace's relative units. */
  height: number;
}

export interface Acceleration extends EventSpan {
  kind: 'acceleration';
  peak: number;
  /** The greatest distance from the baseline. */
  bpm: number;
}

export interface Deceleration extends Omit<Acceleration, 'kind'> {
  kind: 'deceleration';
  type: DecelerationType;
  hasReducedVariability?: true;
}

export interface Episode extends EventSpan {
  kind:
    | 'signal-loss'
    | 'coincidence'
    | 'tachysystole'
    | 'bradycardia'
    | 'tachycardia'
    | 'maternal-bradycardia'
    | 'maternal-tachycardia'
    | 'deep-fall'
    | 'sinusoidal'
    | 'irregular-rhythm'
    | 'abrupt-rate-change'
    | 'second-heart'
    | 'twin-coincidence'
    | 'marked-maternal'
    | 'marked-artefact';
}

export type CtgEvent = Contraction | Acceleration | Deceleration | Episode;

/** Whether events of a kind belong to the pregnancy and not to one fetus, and so stand in each twin's reading. */
export const isShared = (kind: CtgEvent['kind']): boolean =>
  [
    'contraction',
    'tachysystole',
    'maternal-bradycardia',
    'maternal-tachycardia',
    'second-heart',
    'twin-coincidence',
  ].includes(kind);

export const FIGO_CLASSES = ['normal', 'suspicious', 'pathological', 'not enough signal'] as const;

export type FigoClass = (typeof FIGO_CLASSES)[number];

export interface FigoCriterion {
  id: 'signal' | 'baseline' | 'variability' | 'decelerations' | 'sinusoidal' | 'rhythm' | 'ending';
  /** What was measured, in words and numbers. */
  measured: string;
  finding: FigoClass;
  /** Where the stretch begins that decided a finding other than normal, if one did. */
  seconds?: number;
}

/** An aid to reading, never a diagnosis. */
export interface Figo {
  /** The worst that the trace showed. It is normal only if its end is too. */
  classification: FigoClass;
  /** The class of the last window. */
  latest: FigoClass;
  /** At each moment, the class of the window that ends there. */
  band: ClassSpan[];
  /** The share of the trace that surely shows the fetus. */
  usablePercent: number;
  criteria: FigoCriterion[];
}

export interface ClassSpan extends Span {
  classification: FigoClass;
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
  /** Over the last hour that has signal, scaled to 60 minutes of signal. */
  decelerationAreaBpmMin: number | null;
  /** The same for the hour up to each of these times. */
  decelerationAreaTrend: { seconds: number; bpmMin: number | null }[];
  /** The kinds of event that stand beside the verdict, whatever it is. */
  cautions: Episode['kind'][];
  figo: Figo;
  /** Null unless the trace is antenatal. */
  nst: Nst | null;
}

/** All that is read of one fetus. */
export interface FetalReading {
  baseline: Float32Array;
  /** In order of their start. */
  events: CtgEvent[];
  summary: CtgSummary;
  /** Successive fetal heart periods in ms, two numbers a point, thinned evenly where there are many. */
  poincare: Float32Array;
}

/** A first fetus's facts, with the second twin's beside them. */
export type WithTwin<Facts> = Facts & { twin?: Facts };

/** The traces and all that is read from them. There is a `twin` wherever there is an `fhr2`. */
export interface Ctg extends SourcedTraces, WithTwin<FetalReading> {
  /** The `READING_VERSION` that made it. The first had none. */
  version?: number;
}

/** One entry for each fetus, in the order of `FETUSES`. */
export const eachFetus = <Facts>(first: Facts & { twin?: Facts }): Facts[] =>
  first.twin ? [first, first.twin] : [first];

/** The same reading with the twins' places changed. */
export function withTwinsSwapped(ctg: Ctg): Ctg {
  const { fhr, fhr2, twin, baseline, events, summary, poincare } = ctg;
  if (!fhr2 || !twin) return ctg;
  return { ...ctg, ...twin, fhr: fhr2, fhr2: fhr, twin: { baseline, events, summary, poincare } };
}

export function traceLength(durationSeconds: number): number {
  // The slack keeps a whole number of samples from gaining one through rounding.
  return Math.max(0, Math.ceil(durationSeconds * TRACE_RATE_HZ - 1e-6));
}

export function unknownTrace(length: number): Float32Array {
  return new Float32Array(length).fill(NaN);
}

/** Raised whenever the same traces would be read differently, so that a stored reading is made again. */
export const READING_VERSION = 2;

export const NORMAL_FHR_BPM = { low: 110, high: 160 };
export const NORMAL_VARIABILITY_BPM = { low: 5, high: 25 };
/** The shortest trace that can be called normal. */
export const FIGO_MIN_MINUTES = 20;
/** With less of a trace usable, a pattern that was not found is not said to be absent. */
export const LEAST_SEEN_PERCENT = 25;
/** FIGO asks for a new assessment at least this often. */
export const FIGO_WINDOW_MINUTES = 30;
/** How much of a trace must show the fetus for it to be called normal: Pinard's choice. */
export const MIN_USABLE_PERCENT = 70;
/** FIGO calls a longer deceleration prolonged. */
export const PROLONGED_SECONDS = 180;
