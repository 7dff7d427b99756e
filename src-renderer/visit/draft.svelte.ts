import { on } from '../bridge/bridge.ts';

export type Step = 'patient' | 'device' | 'placement';

interface Draft {
  step: Step;
  schemeId: string | undefined;
  /** Recording begins as soon as the device sends samples. */
  startsAtOnce: boolean;
}

const BLANK: Draft = { step: 'patient', schemeId: undefined, startsAtOnce: false };
const drafts: Record<string, Draft> = {};

/** The visit being prepared at a bed, which itself holds the patient. It outlives the screen. */
export function draftOf(bedId: string): Draft {
  const blank = $state({ ...BLANK });
  return (drafts[bedId] ??= blank);
}

on('recording.started', ({ bedId }) => Object.assign(draftOf(bedId), BLANK));
