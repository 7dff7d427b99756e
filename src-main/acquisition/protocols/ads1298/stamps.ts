import { median } from '../../../../src-dsp/signal/statistics.ts';

/** The period is known after the first number of reads, and is a mean over at most the second. */
const PERIODS = { first: 9, most: 5000 };
/** A stamp may be this share of a period early. The share grows with the stall, as the period is not exact. */
const SLACK = { least: 0.1, perPeriod: 0.002, most: 0.5 };
/** Lag decays at this rate, so that an error in the period cannot add up to a loss. */
const LAG_KEPT = 0.9;

/**
 * The firmware counts its reads, and not the chip's samples, so the counter hides what it misses while it is held up.
 * The time stamps show that.
 */
export class Stamps {
  readonly #firstPeriods: number[] = [];
  #periodMicroseconds = 0;
  #periodCount = 0;
  /** How long after its sample the last read came, in periods. */
  #lag = 0;

  /** The samples missed between two reads that are `step` apart by the counter. */
  missed(step: number, microseconds: number): number {
    if (this.#periodMicroseconds <= 0) return 0;
    const periods = this.#lag + microseconds / this.#periodMicroseconds;
    return Math.max(0, Math.floor(periods + Math.min(SLACK.most, SLACK.least + SLACK.perPeriod * periods)) - step);
  }

  /** Learns from two reads that were `samples` apart. */
  note(samples: number, microseconds: number): void {
    if (this.#firstPeriods.length < PERIODS.first) {
      if (this.#firstPeriods.push(microseconds / samples) === PERIODS.first) this.#begin();
      return;
    }
    if (this.#periodMicroseconds <= 0) return;
    this.#lag = LAG_KEPT * Math.max(0, this.#lag + microseconds / this.#periodMicroseconds - samples);
    if (samples !== 1) return;
    this.#periodCount = Math.min(PERIODS.most, this.#periodCount + 1);
    this.#periodMicroseconds += (microseconds - this.#periodMicroseconds) / this.#periodCount;
  }

  /** In a mean of successive periods, the jitter of the stamps cancels. */
  #begin(): void {
    const usual = median(this.#firstPeriods);
    const periods = this.#firstPeriods.filter((period) => Math.abs(period - usual) <= Math.abs(usual) / 2);
    this.#periodCount = periods.length;
    this.#periodMicroseconds = periods.reduce((sum, period) => sum + period, 0) / periods.length;
  }
}
