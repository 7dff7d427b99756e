import type { Fault } from '../../../src-dsp/model/fault.ts';
import type { Log } from '../../platform/log.ts';

/** A step that failed this recently is still failing. */
const FAILING_MS = 1500;

const FAULT: Fault = {
  kind: 'internal',
  severity: 'alarm',
  title: 'Pinard has a fault',
  message: 'An internal error keeps recurring, so rates and samples may be missing. Stop, and start Pinard again.',
};

/** Runs the steps of a tick so that none can stop another, and turns a failure into a fault. */
export class Guard {
  readonly #log: Log;
  readonly #failedAtMs = new Map<string, number>();

  constructor(log: Log) {
    this.#log = log;
  }

  get fault(): Fault | undefined {
    return [...this.#failedAtMs.keys()].some((step) => this.#isFailing(step)) ? FAULT : undefined;
  }

  /** Undefined where it failed. A run of failures is logged once. */
  run<Result>(step: string, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!this.#isFailing(step)) this.#log.error(step, error);
      this.#failedAtMs.set(step, performance.now());
      return undefined;
    }
  }

  #isFailing(step: string): boolean {
    return performance.now() - (this.#failedAtMs.get(step) ?? -Infinity) < FAILING_MS;
  }
}
