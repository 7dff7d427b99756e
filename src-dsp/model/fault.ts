import type { AlarmKind } from './alarm.ts';

/** The alarm that each kind of fault raises when its severity is `alarm`. No two that can coexist share one. */
export const FAULT_ALARMS = {
  /** The port cannot be opened, or has closed. */
  disconnected: 'device',
  /** It is open, and no samples come. */
  'no-data': 'device',
  /** The device reports a fault, or has been changed for another. */
  device: 'device-fault',
  /** A CTG monitor reports that two of its rates are one heart's. */
  'same-heart': 'same-heart',
  /** A CTG monitor shifts one twin's rate. Always a warning. */
  'twin-offset': null,
  /** The leads hold a fetal heart that no trace follows. */
  'second-heart': 'second-heart',
  /** It is not known whether each twin has kept its trace. Always a warning. */
  'twin-places': null,
  /** Samples come, but they are old. */
  backlog: 'backlog',
  'wrong-rate': 'wrong-rate',
  'low-rate': 'low-rate',
  /** Always a warning. */
  'data-loss': null,
  storage: 'storage',
  analysis: 'analysis',
  /** A step of the recorder keeps failing. */
  internal: 'internal',
  'time-limit': 'time-limit',
} as const satisfies Record<string, AlarmKind | null>;

/** A technical condition, present for as long as it lasts. */
export interface Fault {
  kind: keyof typeof FAULT_ALARMS;
  /** An alarm means that samples are being lost or that rates cannot be trusted. */
  severity: 'alarm' | 'warning';
  /** A few words, for an alarm bar. */
  title: string;
  /** What happened and how to mend it. It may name a port, never a patient. */
  message: string;
}

export const isFaultAlarm = (kind: AlarmKind): boolean => Object.values<unknown>(FAULT_ALARMS).includes(kind);
