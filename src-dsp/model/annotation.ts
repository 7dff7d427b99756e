import type { Channel } from './channel.ts';
import { HEART_IDS, type HeartId } from './fetus.ts';
import { MIN_ECG_RATE_HZ } from './limits.ts';
import type { Mark } from './mark.ts';

/** One thing in an annotation set: a beat, a note, a span or a reviewed stretch. It is known by its value alone. */
export interface Entry extends Mark {
  /** Spans, reviewed stretches and disputes only. */
  endSeconds?: number;
  /** The detector's, from 0 to 1. Absent where a person or a file gave the beat. */
  confidence?: number;
  /** Beats may be missing just before this one, so the interval that it ends gives no rate. */
  isAfterGap?: true;
  /** A person placed, changed or accepted this beat. */
  isConfirmed?: true;
}

/** Only a study's reference has `disputes`: the stretches on which its annotators differ, until each is settled. */
export const LAYERS = [
  ...HEART_IDS,
  'notes',
  'spans',
  'fetalReviewed',
  'fetal2Reviewed',
  'maternalReviewed',
  'disputes',
] as const;

export type Layer = (typeof LAYERS)[number];

/** A set's entries, each layer in time order. */
export type Contents = Record<Layer, Entry[]>;

export const reviewedLayer = (heart: HeartId): Layer => `${heart}Reviewed`;

/** The texts of the spans that the editor makes. A file's spans may have any. */
export const SPAN_KINDS = ['noise', 'contraction', 'fetal movement'] as const;

export const DOUBT_KINDS = ['confidence', 'interval', 'overlap', 'disagreement'] as const;

export type DoubtKind = (typeof DOUBT_KINDS)[number];

export interface Doubt {
  seconds: number;
  reason: 'unsure' | 'short' | 'long' | 'gap' | 'overlap' | 'missed' | 'extra';
}

/** Below this a detected beat is put before the reviewer. */
export const LOW_CONFIDENCE = 0.6;
/** An interval this many times the usual one lacks a beat: it is nearer to two periods than to one. */
export const LONG_INTERVAL_RATIO = 1.5;

/** What a WFDB annotation can hold. */
export const MAX_NOTE_BYTES = 255;

/** Past this a view shows the raw leads, whose envelopes are stored: filtering would lag, and show no beat anyway. */
export const MAX_PROCESSED_VIEW_SECONDS = 40;

export const LEAD_VIEWS = ['raw', 'filtered', 'cancelled'] as const;

export type LeadView = (typeof LEAD_VIEWS)[number];

export const isEcgLead = ({ role, rateHz }: Channel): boolean =>
  ['abdominal', 'thoracic', 'scalp'].includes(role) && rateHz >= MIN_ECG_RATE_HZ;
