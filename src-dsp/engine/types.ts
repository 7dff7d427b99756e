import type { Beat, Detection } from '../model/detection.ts';
import type { Stretch } from '../model/stretch.ts';

export const ENGINE_ID = 'pinard';
/** Stored with each result. Raise it when the same samples would give other beats. */
export const ENGINE_VERSION = 2;
/** The rate of `EngineUpdate.fetalEcg`. */
export const FETAL_ECG_RATE_HZ = 250;

export interface EngineOptions {
  rateHz: number;
  /** One entry a lead. Chest leads help to find the mother and never show a fetus. */
  roles: readonly ('abdominal' | 'thoracic')[];
  /** Live settles within 3 s of the newest sample; offline looks much further ahead. */
  mode: 'live' | 'offline';
  /** How many fetal hearts to follow: 1 unless given. */
  fetuses?: 1 | 2;
}

/**
 * What has become final since the last update, with times in seconds from the first sample. `quality` and
 * `fetalEcg` are those of the first fetus.
 */
export interface EngineUpdate extends Detection {
  /** Nothing before this time will change. */
  settledSeconds: number;
  /** Beats after `settledSeconds`, which may yet change. Each update replaces the last. Live only. */
  provisionalFetal: Beat[];
  provisionalMaternal: Beat[];
  /** The second twin, as `fetal` and `provisionalFetal` are the first. Empty with one fetus. */
  fetal2: Beat[];
  provisionalFetal2: Beat[];
  /** Newly settled stretches in which a further fetal heart is in the signal and not followed. Join those that touch. */
  secondHeart: Stretch[];
  /** The extracted fetal ECG in microvolts, continuing from the last update's up to `settledSeconds`. */
  fetalEcg: Float32Array;
}

export interface Engine {
  /** Takes the next samples of every lead, in microvolts, NaN where missing. Any chunking gives the same result. */
  push(leads: readonly Float32Array[]): EngineUpdate;
  /** Settles what is left. */
  finish(): EngineUpdate;
}
