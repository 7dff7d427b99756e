/** Without a counter, a silence this long may hide a loss. */
const PAUSE_SECONDS = 0.25;
/** Bytes nearer each other than this are of one burst, and a burst lasts no longer. */
const BURST_SECONDS = 0.1;
/** No link's own rhythm is slower than this. */
const LONGEST_USUAL_SECONDS = 1.5;
/** A lost burst doubles the usual silence. */
const UNUSUAL_FACTOR = 1.5;
const SILENCES_KEPT = 3;

/** Tells a pause from the rhythm of a link that always sends in bursts, as a sketch does that fills Wi-Fi packets. */
export class Bursts {
  #silences: number[] = [];
  #burstSeconds = 0;

  /** Call it for each packet, with the time since the last. */
  isPause(silentSeconds: number): boolean {
    if (silentSeconds < BURST_SECONDS) {
      this.#burstSeconds += silentSeconds;
      if (this.#burstSeconds > BURST_SECONDS) this.#silences = [];
      return false;
    }
    const usualSeconds = this.#silences.length > 1 ? Math.min(...this.#silences) : 0;
    this.#silences = [...this.#silences, silentSeconds].slice(-SILENCES_KEPT);
    this.#burstSeconds = 0;
    return silentSeconds >= Math.max(PAUSE_SECONDS, Math.min(LONGEST_USUAL_SECONDS, UNUSUAL_FACTOR * usualSeconds));
  }
}
