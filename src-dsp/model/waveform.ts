import type { Span } from './ctg.ts';

/** The time between the samples of an averaged beat. */
export const BEAT_STEP_MS = 2;

/** In the order in which they must lie. */
export const CALIPER_NAMES = {
  pOnset: 'P onset',
  qrsOnset: 'QRS onset',
  qrsEnd: 'QRS end',
  tPeak: 'T peak',
  tEnd: 'T end',
} as const;

export type CaliperName = keyof typeof CALIPER_NAMES;

/** In ms from the beat's tallest deflection; null where a wave does not stand clear of the noise. */
export type Calipers = Record<CaliperName, number | null>;

export interface BeatShape {
  firstMs: number;
  microvolts: Float32Array;
}

/** One lead's fetal beats over one stretch, averaged. */
export interface AveragedBeat extends BeatShape {
  channel: number;
  beatCount: number;
  /** What is left in the average, as RMS. */
  noiseMicrovolts: number;
  calipers: Calipers;
  /** Who moved the calipers, if anyone did. */
  correctedBy?: string;
}

/** `beats` holds only the leads whose average is clean enough to show. */
export interface WaveformStretch extends Span {
  beats: AveragedBeat[];
}

export interface BeatMeasures {
  qrsMs: number | null;
  prMs: number | null;
  qtMs: number | null;
  /** Positive where T points the way of the tallest deflection. */
  tOverQrs: number | null;
}

/** The level is read just before the QRS, and T over a span, which steadies both against noise. */
const LEVEL_BEFORE_MS = [16, 2];
export const T_REACH_MS = 8;

function samplesBetween({ firstMs, microvolts }: BeatShape, fromMs: number, toMs: number): Float32Array {
  const indexAt = (ms: number): number =>
    Math.min(microvolts.length - 1, Math.max(0, Math.round((ms - firstMs) / BEAT_STEP_MS)));
  return microvolts.subarray(indexAt(fromMs), indexAt(toMs) + 1);
}

const meanOf = (samples: Float32Array): number => samples.reduce((sum, value) => sum + value, 0) / samples.length;

export function isoelectricLevel(beat: BeatShape, qrsOnsetMs: number): number {
  return meanOf(samplesBetween(beat, qrsOnsetMs - LEVEL_BEFORE_MS[0], qrsOnsetMs - LEVEL_BEFORE_MS[1]));
}

/** What the calipers measure, wherever they came from. */
export function measureBeat(beat: BeatShape, { pOnset, qrsOnset, qrsEnd, tPeak, tEnd }: Calipers): BeatMeasures {
  const between = (from: number | null, to: number | null): number | null =>
    from === null || to === null ? null : to - from;
  let tOverQrs = null;
  if (qrsOnset !== null && qrsEnd !== null && tPeak !== null) {
    const level = isoelectricLevel(beat, qrsOnset);
    const qrs = [level, ...samplesBetween(beat, qrsOnset, qrsEnd)];
    const [low, high] = [Math.min(...qrs), Math.max(...qrs)];
    const t = meanOf(samplesBetween(beat, tPeak - T_REACH_MS, tPeak + T_REACH_MS)) - level;
    if (high > low) tOverQrs = (high - level >= level - low ? t : -t) / (high - low);
  }
  return { qrsMs: between(qrsOnset, qrsEnd), prMs: between(pOnset, qrsOnset), qtMs: between(qrsOnset, tEnd), tOverQrs };
}

/** The lead that is clean in most stretches, and among those the cleanest. */
export function bestChannel(stretches: readonly WaveformStretch[]): number | undefined {
  const scores = new Map<number, number>();
  for (const { channel, microvolts, noiseMicrovolts } of stretches.flatMap(({ beats }) => beats)) {
    const height = Math.max(...microvolts) - Math.min(...microvolts);
    scores.set(channel, (scores.get(channel) ?? 0) + Math.log(height / noiseMicrovolts));
  }
  return [...scores].sort(([, a], [, b]) => b - a)[0]?.[0];
}

interface LeadSummary extends BeatMeasures {
  label: string;
  /** The average with the least noise. */
  beat: { firstMs: number; stepMs: number; microvolts: number[] };
  trend: (Span & BeatMeasures)[];
}

/** The measures are medians over the stretches, and those at the top are of the best lead. */
export interface WaveformSummary extends BeatMeasures {
  lead: string;
  isCorrected: boolean;
  leads: LeadSummary[];
}

/** A person's calipers for one lead in one stretch. Null gives them back to the machine. */
export interface Correction {
  startSeconds: number;
  channel: number;
  calipers: Calipers | null;
  operator: string;
}

/** `corrections` are newest first. */
export function corrected(
  stretches: readonly WaveformStretch[],
  corrections: readonly Correction[],
): WaveformStretch[] {
  return stretches.map((stretch) => ({
    ...stretch,
    beats: stretch.beats.map((beat) => {
      const last = corrections.find(
        ({ startSeconds, channel }) => startSeconds === stretch.start && channel === beat.channel,
      );
      return last?.calipers ? { ...beat, calipers: last.calipers, correctedBy: last.operator } : beat;
    }),
  }));
}
