import { InputError } from '../../../src-dsp/model/input-error.ts';

/** The file can be read once the user says how fast it was sampled. */
export class RateNeededError extends InputError {}
