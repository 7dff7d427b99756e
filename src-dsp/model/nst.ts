/** What a non-stress test must know besides the trace. */
export interface Antenatal {
  /** Without it, the stricter limits of the later weeks hold. */
  gestationDays?: number;
  /** How many felt movements were marked. Undefined where nobody could mark any, as in a file. */
  movements?: number;
}

export const NST_RESULTS = ['reactive', 'non-reactive', 'incomplete'] as const;

export type NstResult = (typeof NST_RESULTS)[number];

export interface NstCheck {
  id: 'signal' | 'baseline' | 'variability' | 'stv' | 'decelerations' | 'movements' | 'capacity' | 'ending';
  /** What was measured, in words and numbers. */
  measured: string;
  /** `noted` is for a figure that has no limit. */
  finding: 'met' | 'adverse' | 'not judged' | 'noted';
  /** Where an adverse finding begins. */
  seconds?: number;
}

export interface Nst {
  /** It depends on the accelerations alone. */
  result: NstResult;
  /** Reactive, with every check met and no caution. */
  isReassuring: boolean;
  gestationDays: number | null;
  /** The least height and length of an acceleration at this age. */
  definition: { bpm: number; seconds: number };
  /** The most within any 20 minutes, and those within the last 20. */
  accelerations: number;
  recentAccelerations: number;
  minutes: number;
  reactiveAtSeconds: number | null;
  stvLimitMs: number;
  accelerationCapacityBpm: number | null;
  decelerationCapacityBpm: number | null;
  checks: NstCheck[];
}

/** Reactive is so many accelerations within a window. Non-reactive is said only after the full time. */
export const NST_RULE = { accelerations: 2, windowMinutes: 20, fullMinutes: 40 };
