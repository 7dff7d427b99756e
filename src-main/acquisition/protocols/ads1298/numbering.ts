import { CounterCheck } from '../common/counter-check.ts';
import { RECORD } from './chip.ts';
import { Stamps } from './stamps.ts';

/** The counter and the firmware's clock may disagree by this much, and this share, over a gap within one run. */
const CLOCK_SLACK = { seconds: 1, share: 0.03 };

const counterOf = (record: Buffer): number => record.readUInt32LE(RECORD.counter);
const microsecondsOf = (record: Buffer): number => record.readUInt32LE(RECORD.microseconds);
const stepBetween = (from: Buffer, to: Buffer): number => (counterOf(to) - counterOf(from)) | 0;
const timeBetween = (from: Buffer, to: Buffer): number => (microsecondsOf(to) - microsecondsOf(from)) | 0;

interface Listener {
  /** `counter` counts the chip's samples. `microseconds` is absent where the stamp was damaged. */
  onRecord(record: Buffer, place: { counter: number; run: number; microseconds?: number }): void;
  onDamaged(): void;
}

/** Gives each record its number among the chip's samples, from a counter and a time stamp that have no checksum. */
export class Numbering {
  readonly #rateHz: number;
  readonly #listener: Listener;
  readonly #check: CounterCheck<Buffer>;
  #stamps = new Stamps();
  #run = 0;
  #missed = 0;
  /** The last record whose stamp was believed. */
  #stamped?: Buffer;
  /** Its stamp says that samples were missed. The next must confirm that. */
  #late?: Buffer;

  constructor(rateHz: number, listener: Listener) {
    this.#rateHz = rateHz;
    this.#listener = listener;
    this.#check = new CounterCheck<Buffer>({
      stepBetween,
      reject: listener.onDamaged,
      accept: (record, last, next) => {
        if (last && next && !this.#isSameRun(last, record, next)) this.#beginRun();
        this.#judgeLate(record);
        if (this.#missedBefore(record) > 0) this.#late = record;
        else this.#give(record, !this.#stamped || timeBetween(this.#stamped, record) >= 0);
      },
    });
  }

  get hasBegun(): boolean {
    return this.#check.hasAccepted;
  }

  take(record: Buffer): void {
    this.#check.take(record);
  }

  #beginRun(): void {
    this.#run++;
    this.#stamps = new Stamps();
    this.#missed = 0;
    this.#stamped = this.#late = undefined;
  }

  #missedBefore(record: Buffer): number {
    const from = this.#stamped;
    return from ? this.#stamps.missed(stepBetween(from, record), timeBetween(from, record)) : 0;
  }

  #judgeLate(next: Buffer): void {
    const late = this.#late;
    if (!late) return;
    this.#late = undefined;
    this.#give(late, timeBetween(late, next) >= 0 && this.#missedBefore(next) > 0);
  }

  #give(record: Buffer, isStampGood: boolean): void {
    const from = this.#stamped;
    if (isStampGood && from) {
      const missed = this.#missedBefore(record);
      this.#stamps.note(stepBetween(from, record) + missed, timeBetween(from, record));
      this.#missed += missed;
    }
    if (isStampGood) this.#stamped = record;
    this.#listener.onRecord(record, {
      counter: (counterOf(record) + this.#missed) >>> 0,
      run: this.#run,
      microseconds: isStampGood ? microsecondsOf(record) : undefined,
    });
  }

  /** A board that ignores its commands keeps a rate of its own, which `after` and `next` show. */
  #isSameRun(before: Buffer, after: Buffer, next: Buffer): boolean {
    const step = stepBetween(before, after);
    const agreesAt = (periodMicroseconds: number): boolean => {
      const expected = step * periodMicroseconds;
      const disagreement = Math.abs((timeBetween(before, after) - expected) | 0);
      return disagreement <= CLOCK_SLACK.seconds * 1e6 + CLOCK_SLACK.share * expected;
    };
    return step > 0 && [1e6 / this.#rateHz, timeBetween(after, next)].some(agreesAt);
  }
}
