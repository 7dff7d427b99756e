import type { ReadingEdit } from './reading-edit.ts';
import type { Verdict } from './verdict.ts';

/** A signed interpretation and plan, or an addendum to one. */
export interface Signature {
  name: string;
  /** Milliseconds since 1970. */
  at: number;
  /** How long the trace was when it was signed. */
  throughSeconds: number;
  verdict: Verdict;
  interpretation: string;
  plan: string;
  /** What the machine said then, before any clinician's change. */
  machine: MachineVerdict;
}

export interface MachineVerdict {
  verdict: Verdict;
  /** What was adverse, and the cautions, in words. */
  findings: string[];
}

/** All that clinicians have said of a reading, oldest first. */
export interface Interpretation {
  edits: ReadingEdit[];
  signatures: Signature[];
  /** What the machine says without the edits. Null while none stands. */
  machine: MachineVerdict | null;
}

/** Of an interpretation, and of a plan. */
export const MAX_PROSE_LETTERS = 4000;

/** So much trace may follow a signature, as the recording is being stopped. */
const SLACK_SECONDS = 60;

/** A signature says nothing of what was recorded after it. */
export const coversWhole = ({ throughSeconds }: Pick<Signature, 'throughSeconds'>, durationSeconds: number): boolean =>
  durationSeconds - throughSeconds <= SLACK_SECONDS;
