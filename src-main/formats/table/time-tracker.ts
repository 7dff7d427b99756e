import { median, quantile } from '../../../src-dsp/signal/statistics.ts';
import { commonest } from './cells.ts';
import { clockStep } from './clock.ts';
import type { TimeColumn } from './columns.ts';
import type { RowBlock } from './table.ts';

/** A row and its time since the first stamp, in the column's own unit. */
export interface Stamp {
  row: number;
  elapsed: number;
}

/** A row that comes later than the rows before it would suggest. */
export interface Jump extends Stamp {
  /** The stamp before it. */
  from: Stamp;
}

/** A step this many times the usual longest is a jump; anything less is rounding or jitter. */
const JUMP_FACTOR = 1.5;
const MAX_JUMPS = 100_000;
const ROWS_PER_CHECK = 128;
const MIN_STEPS_FOR_JITTER = 50;
/** One step of a third length in so many is a stray one, and not jitter. */
const STEPS_PER_STRAY = 50;
/** The scatter leaves out this share of the steps at each end. */
const TAIL_SHARE = 0.03;
/** The usual longest step. Among fewer steps that quantile could be a jump itself, so the median is taken. */
const LONGEST_STEP = { quantile: 0.9, minSteps: 20 };

/** How far the steps scatter, as a share of their mean. Rounding alone gives two lengths of step, and counts as none. */
function scatterOf(steps: number[]): number {
  const mean = steps.reduce((sum, step) => sum + step, 0) / steps.length;
  if (steps.length < MIN_STEPS_FOR_JITTER || !mean) return 0;
  let others = steps.map((step) => Math.round((100 * step) / mean));
  for (let kind = 0; kind < 2; kind++) {
    const usual = commonest(others);
    others = others.filter((step) => Math.abs(step - usual) > 1);
  }
  return others.length < steps.length / STEPS_PER_STRAY
    ? 0
    : (quantile(steps, 1 - TAIL_SHARE) - quantile(steps, TAIL_SHARE)) / mean;
}

/** Follows a time column through a table. Some rows may have no time. */
export class TimeTracker {
  readonly jumps: Jump[] = [];
  /** A stamp every so many rows. */
  readonly checks: Stamp[] = [];
  firstTime = NaN;
  firstRow = 0;
  /** Why the times are of no use. */
  fault?: string;
  jumpStep = NaN;
  scatter = 0;
  /** Rows share a time, or nearly: the clock is coarse, or they came in packets. */
  isBunched = false;
  readonly #column: TimeColumn;
  #lastTime = NaN;
  #lastRow = 0;
  #last: Stamp = { row: 0, elapsed: 0 };
  #leastStep = Infinity;
  #mostStep = 0;
  #mostRowsPerStep = 1;

  constructor(column: TimeColumn) {
    this.#column = column;
  }

  add({ values, rowCount, lines }: RowBlock, width: number, firstLine: number, firstRow: number): void {
    if (this.fault) return;
    const { index, isClock } = this.#column;
    const rises = new Float64Array(rowCount);
    const spans = new Int32Array(rowCount);
    let count = 0;
    for (let i = 0; i < rowCount; i++) {
      const time = values[i * width + index];
      if (Number.isNaN(time)) continue;
      if (Number.isNaN(this.firstTime)) {
        this.firstTime = time;
        this.firstRow = this.#last.row = firstRow + i;
      } else {
        rises[count] = isClock ? clockStep(time - this.#lastTime) : time - this.#lastTime;
        if (rises[count] < 0) {
          this.fault = `its time runs backwards at line ${firstLine + lines[i] + 1}`;
          return;
        }
        spans[count++] = firstRow + i - this.#lastRow;
      }
      this.#lastTime = time;
      this.#lastRow = firstRow + i;
    }
    if (Number.isNaN(this.jumpStep))
      this.#learnSteps(Array.from(spans.subarray(0, count), (rows, i) => rises[i] / rows));
    for (let i = 0; i < count; i++) this.#addStep(rises[i], spans[i]);
    if (this.jumps.length > MAX_JUMPS) this.fault = `its time column has over ${MAX_JUMPS} gaps`;
  }

  #learnSteps(steps: number[]): void {
    const rises = steps.filter(Boolean);
    this.jumpStep = JUMP_FACTOR * quantile(rises, rises.length < LONGEST_STEP.minSteps ? 0.5 : LONGEST_STEP.quantile);
    const usual = steps.filter((step) => step <= this.jumpStep);
    this.scatter = scatterOf(usual);
    this.isBunched = median(usual) < this.jumpStep / JUMP_FACTOR / 4;
  }

  #addStep(rise: number, rows: number): void {
    const last = this.#last;
    const step = rise / rows;
    if (step > this.jumpStep)
      this.jumps.push({ row: last.row + rows, elapsed: last.elapsed + rise, from: { ...last } });
    else {
      if (step < this.#leastStep) this.#leastStep = step;
      if (step > this.#mostStep) this.#mostStep = step;
      if (rows > this.#mostRowsPerStep) this.#mostRowsPerStep = rows;
    }
    last.row += rows;
    last.elapsed += rise;
    if (last.row >= this.checks.length * ROWS_PER_CHECK) this.checks.push({ ...last });
  }

  get last(): Stamp {
    return this.#last;
  }

  /** The mean time from row to row without `jumps`, and the time that it was measured over. */
  meanStep(jumps: readonly Jump[] = this.jumps): { step: number; span: number } {
    let [span, rows] = [this.#last.elapsed, this.#last.row - this.firstRow];
    for (const { row, elapsed, from } of jumps) {
      span -= elapsed - from.elapsed;
      rows -= row - from.row;
    }
    return { step: span / rows, span };
  }

  /** How far rounding and jitter may have moved a stamp. */
  get stampError(): number {
    return (this.#mostStep - this.#leastStep) * this.#mostRowsPerStep + Math.abs(this.#lastTime) * Number.EPSILON;
  }
}
