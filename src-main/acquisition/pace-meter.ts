import { quantile } from '../../src-dsp/signal/statistics.ts';

/** A quantity's growth per second of the computer's clock, with the quartiles that show how sure it is. */
export interface Pace {
  median: number;
  low: number;
  high: number;
}

const POINT_SPACING_SECONDS = 0.05;
const WINDOW_SECONDS = 20;
/** Data that comes in few bursts must be watched for longer. */
const SPAN_SECONDS = { dense: 3, sparse: 10, final: 1 };
const DENSE_POINTS = 30;
/** After so long without data the earlier points are let go, since the device may have stood still. */
const BREAK_SECONDS = 1.5;

/** Measures how fast samples really come. Medians keep bursts and stalls of the link or the computer out of it. */
export class PaceMeter {
  #points: { seconds: number; amount: number }[] = [];
  #pace?: Pace;

  /** `amount` had arrived by the clock's `seconds`. */
  note(seconds: number, amount: number): void {
    const last = this.#points.at(-1);
    if (last?.seconds === seconds) last.amount = amount;
    if (last && seconds - last.seconds < POINT_SPACING_SECONDS) return;
    if (last && seconds - last.seconds > BREAK_SECONDS) this.restart();
    this.#points.push({ seconds, amount });
    while (this.#points[0].seconds < seconds - WINDOW_SECONDS) this.#points.shift();
  }

  /** Keeps the last measurement until there is a new one. */
  restart(): void {
    this.measure();
    this.#points = [];
  }

  /** With too little to go on it gives the last measurement, unless `isFinal` says that no more will come. */
  measure(isFinal = false): Pace | undefined {
    const points = this.#points;
    const seconds = points.length ? points[points.length - 1].seconds - points[0].seconds : 0;
    const isEnough = seconds >= SPAN_SECONDS.sparse || (seconds >= SPAN_SECONDS.dense && points.length >= DENSE_POINTS);
    if (!isEnough && !(isFinal && seconds >= SPAN_SECONDS.final)) return this.#pace;
    const slopes = this.#slopes();
    return (this.#pace = { median: quantile(slopes, 0.5), low: quantile(slopes, 0.25), high: quantile(slopes, 0.75) });
  }

  /** From whatever points there are. It is not kept. */
  peek(): number | undefined {
    return this.#points.length > 1 ? quantile(this.#slopes(), 0.5) : undefined;
  }

  #slopes(): number[] {
    const points = this.#points;
    const half = Math.ceil(points.length / 2);
    return points.slice(half).map((to, i) => (to.amount - points[i].amount) / (to.seconds - points[i].seconds));
  }
}
