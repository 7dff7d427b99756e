import { type TwinBeats, twinOrder } from '../../../src-dsp/analysis/twin-order.ts';
import type { Results } from './results.ts';

/** More than an engine's warm-up, which is where its beats meet the last one's. */
const KEPT_SECONDS = 60;

const NO_BEATS: TwinBeats = { fetal: [], fetal2: [] };

function withResults(beats: TwinBeats, results: Results): TwinBeats {
  const isRecent = ({ seconds }: { seconds: number }): boolean => seconds > results.settledSeconds - KEPT_SECONDS;
  return {
    fetal: [...beats.fetal, ...results.fetal].filter(isRecent),
    fetal2: [...beats.fetal2, ...results.fetal2].filter(isRecent),
  };
}

/** Keeps each twin in its own trace when the engine is started again, by the beats that both engines found. */
export class TwinPlaces {
  /** When a new engine last took over with no beats to tell which twin is which. */
  unsureAtSeconds?: number;
  #given = NO_BEATS;
  #givenSeconds = -Infinity;
  #hasGiven = false;
  /** The new engine's own, until it has caught up with the last. */
  #warmingUp?: TwinBeats;
  #isSwapped = false;

  /** The next results come from another engine. */
  restart(): void {
    this.#warmingUp = this.#hasGiven ? NO_BEATS : undefined;
    this.#isSwapped = false;
  }

  place(results: Results, fetuses: number): Results {
    const hasNews = results.settledSeconds > this.#givenSeconds;
    if (this.#warmingUp && fetuses === 2) {
      this.#warmingUp = withResults(this.#warmingUp, results);
      const order = twinOrder(this.#given, this.#warmingUp);
      this.#isSwapped = order === 'swapped';
      if (hasNews && !order) this.unsureAtSeconds = this.#givenSeconds;
    }
    const { fetal, fetal2, provisionalFetal, provisionalFetal2 } = results;
    const placed = this.#isSwapped
      ? {
          ...results,
          fetal: fetal2,
          fetal2: fetal,
          provisionalFetal: provisionalFetal2,
          provisionalFetal2: provisionalFetal,
        }
      : results;
    if (!hasNews) return placed;
    this.#warmingUp = undefined;
    this.#given = withResults(this.#given, placed);
    this.#givenSeconds = results.settledSeconds;
    this.#hasGiven ||= fetal.length + fetal2.length > 0;
    return placed;
  }
}
