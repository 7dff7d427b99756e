import type { AlarmPriority } from '../../../src-dsp/model/alarm.ts';
import type { Paper } from '../../../src-dsp/strip/paper.ts';
import type { LiveTraces } from '../bed/live.ts';

/** All that a viewer is ever sent. Nothing here may name a patient or a session. */
export interface ViewerFrame {
  /** By a clock of the workstation's that only runs forwards, so that a page can tell a late frame from a fresh one. */
  sentAtMs: number;
  bedLabel: string;
  /** On a ward's link, where each frame is of one bed: its place among them. */
  ward?: { index: number; bedCount: number };
  paper: Paper;
  /** While nothing is being recorded: those of a preview or of an earlier visit, if there are any. */
  alarms?: ViewerAlarm[];
  /** Null while nothing is being recorded. */
  recording: {
    /** The clock time of second 0. A new value is a new recording. */
    startedAt: number;
    nowSeconds: number;
    isSimulated: boolean;
    fhr: number | null;
    mhr: number | null;
    uc: number | null;
    beyond: Record<'fhr' | 'mhr', 'low' | 'high' | null>;
    /** The second twin, or a CTG monitor's second fetal channel while that is in use. */
    second?: { fhr: number | null; beyond: 'low' | 'high' | null };
    traces: LiveTraces;
    alarms: ViewerAlarm[];
  } | null;
}

export interface ViewerAlarm {
  title: string;
  isClinical: boolean;
  priority: AlarmPriority;
  isOfEarlierVisit: boolean;
  /** Its cause is over, but nobody has acknowledged it. */
  hasEnded: boolean;
}
