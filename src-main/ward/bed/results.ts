import { type EngineUpdate, FETAL_ECG_RATE_HZ } from '../../../src-dsp/engine/types.ts';
import type { Beat } from '../../../src-dsp/model/detection.ts';
import { byHeart, HEART_IDS } from '../../../src-dsp/model/fetus.ts';

/** An engine's update that knows where its fetal ECG begins, so that it can be moved and cut. */
export interface Results extends EngineUpdate {
  fetalEcgStart: number;
}

/** `seconds` is whole, as the seconds of quality are. */
export function shiftResults(results: Results, seconds: number): Results {
  const shift = (beats: Beat[]): Beat[] => beats.map((beat) => ({ ...beat, seconds: beat.seconds + seconds }));
  return {
    ...byHeart((heart) => shift(results[heart])),
    secondHeart: results.secondHeart.map(({ startSeconds, endSeconds }) => ({
      startSeconds: startSeconds + seconds,
      endSeconds: endSeconds + seconds,
    })),
    provisionalFetal: shift(results.provisionalFetal),
    provisionalFetal2: shift(results.provisionalFetal2),
    provisionalMaternal: shift(results.provisionalMaternal),
    quality: results.quality.map((quality) => ({ ...quality, second: quality.second + seconds })),
    settledSeconds: results.settledSeconds + seconds,
    fetalEcg: results.fetalEcg,
    fetalEcgStart: results.fetalEcgStart + seconds * FETAL_ECG_RATE_HZ,
  };
}

/** With NaN before the results' own start. */
function fetalEcgFrom({ fetalEcg, fetalEcgStart }: Results, start: number): Float32Array {
  if (start >= fetalEcgStart) return fetalEcg.subarray(start - fetalEcgStart);
  const padded = new Float32Array(fetalEcgStart - start + fetalEcg.length).fill(NaN);
  padded.set(fetalEcg, fetalEcgStart - start);
  return padded;
}

/** Two engines place one beat this near each other. */
const SAME_BEAT_SECONDS = 0.1;

/**
 * Joins results into one series from a given time, dropping what lies before it or has been had already, as from
 * an engine that is warming up again. No interval is measured from a beat that was dropped.
 */
export class ResultsSplicer {
  readonly #startSeconds: number;
  #settledSeconds: number;
  #nextSecond: number;
  #fetalEcgEnd: number;
  readonly #hearts = byHeart(() => ({ seconds: -Infinity, isCut: true }));

  constructor(startSeconds: number) {
    this.#startSeconds = this.#settledSeconds = this.#nextSecond = startSeconds;
    this.#fetalEcgEnd = startSeconds * FETAL_ECG_RATE_HZ;
  }

  /** The next results come from another engine, which has settled less so far. */
  cut(): void {
    for (const heart of HEART_IDS) this.#hearts[heart].isCut = true;
  }

  splice(results: Results): Results {
    const settled = byHeart((heart) => {
      const last = this.#hearts[heart];
      const from = last.isCut ? Math.max(this.#settledSeconds, last.seconds + SAME_BEAT_SECONDS) : -Infinity;
      const beats = results[heart].filter(({ seconds }) => seconds >= from);
      if (beats.length === 0) return beats;
      if (last.isCut) beats[0] = { ...beats[0], follows: false };
      this.#hearts[heart] = { seconds: beats[beats.length - 1].seconds, isCut: false };
      return beats;
    });
    const secondHeart = results.secondHeart
      .map(({ startSeconds, endSeconds }) => ({ startSeconds: Math.max(startSeconds, this.#startSeconds), endSeconds }))
      .filter(({ startSeconds, endSeconds }) => endSeconds > startSeconds);
    const quality = results.quality.filter(({ second }) => second >= this.#nextSecond);
    this.#nextSecond = (quality.at(-1)?.second ?? this.#nextSecond - 1) + 1;
    const hasNews = results.settledSeconds > this.#settledSeconds;
    const settledSeconds = (this.#settledSeconds = Math.max(this.#settledSeconds, results.settledSeconds));
    const fetalEcgStart = this.#fetalEcgEnd;
    const fetalEcg = hasNews ? fetalEcgFrom(results, fetalEcgStart) : new Float32Array();
    this.#fetalEcgEnd += fetalEcg.length;
    const behind = results.settledSeconds < settledSeconds && {
      provisionalFetal: [],
      provisionalFetal2: [],
      provisionalMaternal: [],
    };
    return { ...results, ...settled, ...behind, secondHeart, quality, settledSeconds, fetalEcg, fetalEcgStart };
  }
}
