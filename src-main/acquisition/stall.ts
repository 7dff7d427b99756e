/** A silence this long before a counter that goes on must be explained. */
export const STALL_SECONDS = 1;
/** The lateness is watched for this long. */
const WATCH_SECONDS = 2;
/** It is measured at each end of that, as the least of this long. */
const END_SECONDS = 0.5;
/** Samples that are no later than this are of the present. */
const PROMPT_SECONDS = 0.5;
/** Lateness that changes by less than this is steady. */
const STEADY_SECONDS = 0.1;

type Finding = 'undecided' | 'caught-up' | 'stood-still' | 'draining' | 'silent';

/**
 * Tells a backlog from a device that stood still. A backlog comes faster than the clock, so its lateness shrinks. A
 * device that stood still goes on at its own pace, as late as the pause was long. All times are the clock's.
 */
export class Stall {
  readonly #since: number;
  #firstLateSeconds = Infinity;
  #lastLateSeconds = Infinity;
  #leastLateSeconds = Infinity;

  constructor(since: number) {
    this.#since = since;
  }

  note(arrival: number, lateSeconds: number): void {
    const seconds = arrival - this.#since;
    this.#leastLateSeconds = Math.min(this.#leastLateSeconds, lateSeconds);
    if (seconds < END_SECONDS) this.#firstLateSeconds = Math.min(this.#firstLateSeconds, lateSeconds);
    if (seconds > WATCH_SECONDS - END_SECONDS) this.#lastLateSeconds = Math.min(this.#lastLateSeconds, lateSeconds);
  }

  finding(now: number): Finding {
    if (this.#leastLateSeconds < PROMPT_SECONDS) return 'caught-up';
    if (now - this.#since < WATCH_SECONDS) return 'undecided';
    if (this.#leastLateSeconds === Infinity) return 'silent';
    return Math.abs(this.#firstLateSeconds - this.#lastLateSeconds) < STEADY_SECONDS ? 'stood-still' : 'draining';
  }
}
