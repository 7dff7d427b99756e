import type { Fault } from '../model/fault.ts';

/** What the monitor shows at one moment. */
export interface Observation {
  /** By a clock that runs whether or not samples come. */
  seconds: number;
  /** The same moment on the strip, where that differs. */
  stripSeconds?: number;
  /** The same moment in milliseconds since 1970. */
  at?: number;
  /** Null where the signal supports no rate. */
  fhr: number | null;
  mhr: number | null;
  /** False where a missing rate is expected: the device cannot see that heart, or the electrodes are being placed. */
  expectsFhr: boolean;
  expectsMhr: boolean;
  /** The second twin, or a CTG monitor's second fetal channel while that is in use. */
  second?: { fhr: number | null; expectsFhr: boolean };
  /** The rates come from a CTG monitor's transducers, and not from electrodes. */
  isMonitor?: boolean;
  /** The names of the leads or electrodes that give no signal. */
  leadsOff: readonly string[];
  faults: readonly Fault[];
}
