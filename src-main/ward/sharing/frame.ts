import type { Paper } from '../../../src-dsp/strip/paper.ts';
import type { LiveTraces } from '../bed/live.ts';

/** All that a viewer is ever sent. Nothing here may name a patient or a session. */
export interface ViewerFrame {
  /** By a clock of the workstation's that only runs forwards, so that a page can tell a late frame from a fresh one. */
  sentAtMs: number;
  bedLabel: string;
  paper: Paper;
  /** Null while nothing is being recorded. */
  recording: {
    /** The clock time of second 0. A new value is a new recording. */
    startedAt: number;
    nowSeconds: number;
    isSimulated: boolean;
    fhr: number | null;
    mhr: number | null;
    uc: number | null;
    traces: LiveTraces;
    alarms: ViewerAlarm[];
  } | null;
}

interface ViewerAlarm {
  title: string;
  isClinical: boolean;
  /** Its cause is over, but nobody has acknowledged it. */
  hasEnded: boolean;
}
