import type { RowBlock } from './table.ts';

const MAX_COUNT = 0x7fff_ffff;
/** The largest power of ten that a double holds exactly. */
const MAX_GAIN = 1e22;
/** Flags and idle inputs take no more values than this. No ECG can be read from so few. */
const MAX_FLAG_LEVELS = 5;
/** A shorter column may behave in any way by chance. */
const MIN_VALUES_FOR_BEHAVIOUR = 200;
/** Shares of the rows that hold a value, and of those values that follow an empty row. */
const PULSES = { maxFilled: 0.5, minLone: 0.8 };
/** A counter mostly repeats its last step, or nearly always rises. */
const COUNTING = { minRepeatedSteps: 0.7, risesPerFall: 50 };
/** A held value changes seldom, and hardly ever in two rows running. */
const HELD = { valuesPerChange: 3, changesPerRunning: 20 };

/** The ways in which a column shows that it holds no ECG. */
export type Behaviour = 'constant' | 'few values' | 'counting' | 'pulses' | 'held';

/** Follows one column through a table, to learn its precision and how it behaves. */
export class ColumnWatch {
  #gain = 1;
  #largest = 0;
  #sum = 0;
  #rows = 0;
  #count = 0;
  #nonZero = 0;
  /** Values other than 0 that follow a 0 or an empty cell. */
  #pulses = 0;
  #rises = 0;
  #falls = 0;
  #repeatedSteps = 0;
  /** Changes that follow a change. */
  #runningChanges = 0;
  readonly #levels = new Set<number>();
  #last = NaN;
  #lastStep = 0;
  #wasIdle = true;

  add({ values, rowCount }: RowBlock, column: number, width: number): void {
    this.#addPrecision(values, column, rowCount * width, width);
    this.#addBehaviour(values, column, rowCount * width, width);
    this.#rows += rowCount;
  }

  #addPrecision(values: Float64Array, first: number, end: number, width: number): void {
    let [gain, largest] = [this.#gain, this.#largest];
    for (let at = first; at < end; at += width) {
      const size = Math.abs(values[at]);
      if (!Number.isFinite(size)) continue;
      if (size > largest) largest = size;
      while (gain < MAX_GAIN && largest * gain < MAX_COUNT && Math.round(size * gain) / gain !== size) gain *= 10;
    }
    [this.#gain, this.#largest] = [gain, largest];
  }

  /** Counts without branches: a lead's rises and falls cannot be predicted. */
  #addBehaviour(values: Float64Array, first: number, end: number, width: number): void {
    const levels = this.#levels;
    for (let at = first; at < end && levels.size <= MAX_FLAG_LEVELS; at += width) {
      if (Number.isFinite(values[at])) levels.add(values[at]);
    }
    let [last, lastStep, wasIdle] = [this.#last, this.#lastStep, Number(this.#wasIdle)];
    let [count, nonZero, sum, pulses, rises, falls, runningChanges, repeatedSteps] = [0, 0, 0, 0, 0, 0, 0, 0];
    for (let at = first; at < end; at += width) {
      const value = values[at];
      if (!Number.isFinite(value)) {
        wasIdle = 1;
        continue;
      }
      const step = value - last;
      const isNonZero = +(value !== 0);
      const hasChanged = +(step > 0) | +(step < 0);
      count++;
      sum += value;
      nonZero += isNonZero;
      pulses += isNonZero & wasIdle;
      rises += +(step > 0);
      falls += +(step < 0);
      runningChanges += hasChanged & +(lastStep !== 0);
      repeatedSteps += hasChanged & +(step === lastStep);
      wasIdle = 1 - isNonZero;
      last = value;
      lastStep = step;
    }
    [this.#last, this.#lastStep, this.#wasIdle] = [last, lastStep, wasIdle === 1];
    this.#count += count;
    this.#nonZero += nonZero;
    this.#sum += sum;
    this.#pulses += pulses;
    this.#rises += rises;
    this.#falls += falls;
    this.#runningChanges += runningChanges;
    this.#repeatedSteps += repeatedSteps;
  }

  /** The power of ten that makes its values whole. Decimals past the largest value's ninth digit do not fit in 32 bits. */
  get gain(): number {
    return Math.min(this.#gain, Number(`1e${Math.min(22, Math.floor(Math.log10(MAX_COUNT / this.#largest)))}`));
  }

  get largest(): number {
    return this.#largest;
  }

  /** Zeros are left out, since monitors write them for a lost signal. */
  get mean(): number {
    return this.#sum / this.#nonZero;
  }

  get behaviour(): Behaviour | undefined {
    if (this.#rows < MIN_VALUES_FOR_BEHAVIOUR) return undefined;
    if (this.#levels.size <= 1) return 'constant';
    if (this.#count >= MIN_VALUES_FOR_BEHAVIOUR && this.#levels.size <= MAX_FLAG_LEVELS) return 'few values';
    // A slower sensor fills a row now and then, and leaves the others 0 or empty, or repeats its value in them.
    if (this.#nonZero < this.#rows * PULSES.maxFilled && this.#pulses > this.#nonZero * PULSES.minLone) return 'pulses';
    if (this.#count < MIN_VALUES_FOR_BEHAVIOUR) return undefined;
    if (
      this.#repeatedSteps > this.#count * COUNTING.minRepeatedSteps ||
      this.#falls < this.#rises / COUNTING.risesPerFall
    )
      return 'counting';
    const changes = this.#rises + this.#falls;
    return changes < this.#count / HELD.valuesPerChange && this.#runningChanges < changes / HELD.changesPerRunning
      ? 'held'
      : undefined;
  }
}
