type FaultKind =
  /** The port cannot be opened, or has closed. */
  | 'disconnected'
  /** It is open, and no samples come. */
  | 'no-data'
  /** The device reports a fault, or has been changed for another. */
  | 'device'
  | 'wrong-rate'
  | 'low-rate'
  | 'data-loss'
  | 'storage'
  | 'analysis';

/** A technical condition, present for as long as it lasts. */
export interface Fault {
  kind: FaultKind;
  /** An alarm means that samples are being lost or that rates cannot be trusted. */
  severity: 'alarm' | 'warning';
  /** A few words, for an alarm bar. */
  title: string;
  /** What happened and how to mend it. It may name a port, never a patient. */
  message: string;
}
