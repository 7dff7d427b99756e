import { InputError } from '../../../src-dsp/model/input-error.ts';

/** The file can be read once the user says how fast it was sampled. */
export class RateNeededError extends InputError {
  /** Why the file alone does not tell. */
  readonly reason: string;

  constructor(reason: string, remedy = 'give the sample rate (--rate HZ)') {
    super(`${reason}; ${remedy}`);
    this.reason = reason;
  }
}
