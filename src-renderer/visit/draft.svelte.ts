import { on } from '../bridge/bridge.ts';

export type Step = 'patient' | 'device' | 'placement';

const BLANK = {
  step: 'patient' as Step,
  patientId: null as number | null,
  schemeId: undefined as string | undefined,
  /** Recording begins as soon as the device sends samples. */
  startsAtOnce: false,
};

/** The visit being prepared. It outlives the screen, so that a look at the archive loses nothing. */
export const draft = $state({ ...BLANK });

// The next visit must never inherit this one's patient.
on('recording.started', () => Object.assign(draft, BLANK));
