import { MAX_ECG_RATE_HZ } from '../../../src-dsp/model/limits.ts';
import { quantile } from '../../../src-dsp/signal/statistics.ts';
import { clockStep } from './clock.ts';
import type { TimeColumn } from './columns.ts';
import { RateNeededError } from './rate-needed.ts';
import type { ParsedRows } from './rows.ts';

/** Rows that follow one another with no gap. */
export interface Run {
  firstRow: number;
  rowCount: number;
  firstSample: number;
}

export interface Timing {
  rateHz: number;
  runs: Run[];
  warnings: string[];
}

/** A step this many times the usual longest is a gap; anything less is rounding or jitter. */
const GAP_FACTOR = 1.5;
const SAME_UNIT_SHARE = 0.01;
const MAX_GAPS = 100_000;
const ROWS_PER_CHECK = 128;
/** A row may lie this far from its place on an even grid, or two gaps' worth if that is more. */
const MAX_DRIFT_SECONDS = 0.1;
const ROUND_RATE_STEPS = [1000, 100, 50, 10, ...Array.from({ length: 1000 }, (_, i) => 1 / (i + 1))];

const uneven = (cause: string): Error =>
  new RateNeededError(`${cause}; give the sample rate (--rate HZ) to ignore the time column`);

/** Times are rounded, so they give a span of rates. The recorder's is most likely the roundest of them. */
function roundestRate(rateHz: number, tolerance: number): number {
  const rounded = ROUND_RATE_STEPS.map((step) =>
    step < 1 ? Math.round(rateHz / step) / Math.round(1 / step) : Math.round(rateHz / step) * step,
  );
  return rounded.find((candidate) => candidate > 0 && Math.abs(candidate - rateHz) <= rateHz * tolerance) ?? rateHz;
}

/** Follows a time column through a table, to find its rate and its gaps. Times are in the column's own unit. */
export class TimeTracker {
  firstTime = NaN;
  readonly #column: TimeColumn;
  readonly #runs = [{ firstRow: 0, elapsed: 0 }];
  readonly #checks: number[] = [];
  #gapStep = NaN;
  #last = NaN;
  #elapsed = 0;
  #gapTime = 0;
  #rowCount = 0;
  #steps = { least: Infinity, most: 0 };

  constructor(column: TimeColumn) {
    this.#column = column;
  }

  add({ values, rowCount, lines }: ParsedRows, width: number, firstLine: number): void {
    const { index, isClock } = this.#column;
    const steps = new Float64Array(rowCount);
    for (let row = 0; row < rowCount; row++) {
      const time = values[row * width + index];
      if (Number.isNaN(this.#last)) this.firstTime = this.#last = time;
      steps[row] = isClock ? clockStep(time - this.#last) : time - this.#last;
      if (!(steps[row] >= 0)) throw uneven(`its time runs backwards at line ${firstLine + lines[row] + 1}`);
      this.#last = time;
    }
    if (Number.isNaN(this.#gapStep)) {
      const rises = steps.filter(Boolean);
      this.#gapStep = GAP_FACTOR * quantile(rises, rises.length < 20 ? 0.5 : 0.9);
    }
    for (const step of steps) this.#addStep(step);
    if (this.#runs.length > MAX_GAPS) throw uneven(`its time column has over ${MAX_GAPS} gaps`);
  }

  #addStep(step: number): void {
    const row = this.#rowCount++;
    this.#elapsed += step;
    if (row % ROWS_PER_CHECK === 0) this.#checks.push(this.#elapsed);
    if (step > this.#gapStep) {
      this.#runs.push({ firstRow: row, elapsed: this.#elapsed });
      this.#gapTime += step;
    } else if (row > 0) {
      if (step < this.#steps.least) this.#steps.least = step;
      if (step > this.#steps.most) this.#steps.most = step;
    }
  }

  /** `givenRateHz` settles what the times count where the table does not say. */
  finish(givenRateHz?: number): Timing {
    const span = this.#elapsed - this.#gapTime;
    const step = span / (this.#rowCount - this.#runs.length);
    if (!(step > 0)) throw uneven('its time column does not advance');
    const warnings: string[] = [];
    const secondsPerUnit =
      this.#column.secondsPerUnit ?? (givenRateHz ? 1 / (givenRateHz * step) : guessUnit(step, warnings));
    const error = this.#steps.most - this.#steps.least + Math.abs(this.#last) * Number.EPSILON;
    const tolerance = (error * Math.sqrt(this.#runs.length)) / span + 1e-9;
    const isGiven = givenRateHz && !this.#column.secondsPerUnit;
    const rateHz = isGiven ? givenRateHz : roundestRate(1 / (step * secondsPerUnit), tolerance);

    if (isGiven && Math.abs(secondsPerUnit - 1) > SAME_UNIT_SHARE && looksLikeSeconds(step)) {
      warnings.push(`its times, if seconds, give ${Number((1 / step).toPrecision(5))} Hz; used the ${rateHz} Hz given`);
    }
    let end = 0;
    const runs = this.#runs.map(({ firstRow, elapsed }, r): Run => {
      const rowCount = (this.#runs[r + 1]?.firstRow ?? this.#rowCount) - firstRow;
      const firstSample = Math.max(end, Math.round(elapsed * secondsPerUnit * rateHz));
      end = firstSample + rowCount;
      return { firstRow, rowCount, firstSample };
    });
    this.#checkEvenness(runs, rateHz, secondsPerUnit);
    if (runs.length > 1)
      warnings.push(`its time column skips in ${runs.length - 1} place${runs.length > 2 ? 's' : ''}; kept as gaps`);
    return { rateHz, runs, warnings };
  }

  #checkEvenness(runs: Run[], rateHz: number, secondsPerUnit: number): void {
    const allowedSeconds = Math.max(MAX_DRIFT_SECONDS, 2 * this.#gapStep * secondsPerUnit);
    let r = 0;
    this.#checks.forEach((elapsed, check) => {
      const row = check * ROWS_PER_CHECK;
      while (runs[r + 1]?.firstRow <= row) r++;
      const placedSeconds = (runs[r].firstSample + row - runs[r].firstRow) / rateHz;
      if (Math.abs(placedSeconds - elapsed * secondsPerUnit) > allowedSeconds)
        throw uneven('its rows are not evenly spaced in time');
    });
  }
}

/** A smaller step is no ECG's, and may be in days, as spreadsheets count. */
const looksLikeSeconds = (step: number): boolean => step > 0.99 / MAX_ECG_RATE_HZ && step <= 0.25 + 1e-6;

/** A wrong rate would give a wrong heart rate, so only what has one sensible reading is assumed. */
function guessUnit(step: number, warnings: string[]): number {
  if (looksLikeSeconds(step)) return 1;
  if (step < 1.01 || step > 250) {
    const shown = Number(step.toPrecision(4));
    throw new RateNeededError(
      `its time column rises by ${shown} a row and has no unit; give the sample rate (--rate HZ)`,
    );
  }
  warnings.push('its time column has no unit; took it for milliseconds (--rate HZ overrides this)');
  return 1e-3;
}
