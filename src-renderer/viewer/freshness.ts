/** A frame older than this no longer stands for the present. */
export const STALE_MS = 3000;
/** Two clocks may drift apart by this share of the time that passes. */
const CLOCK_DRIFT = 0.001;

/**
 * Tells the age of the newest frame with no common clock. The quickest delivery so far is taken as instant, so a frame
 * that waited in a queue is known to be old even as it arrives.
 */
export class Freshness {
  #offsetMs = Infinity;
  #sentAtMs: number | undefined;

  receive(sentAtMs: number, nowMs: number): void {
    const driftMs = CLOCK_DRIFT * (sentAtMs - (this.#sentAtMs ?? sentAtMs));
    this.#offsetMs = Math.min(this.#offsetMs + driftMs, nowMs - sentAtMs);
    this.#sentAtMs = sentAtMs;
  }

  /** Also false where the clock has been set back, which would otherwise hide a stall. */
  isFresh(nowMs: number): boolean {
    return this.#sentAtMs !== undefined && Math.abs(nowMs - this.#offsetMs - this.#sentAtMs) < STALE_MS;
  }
}
