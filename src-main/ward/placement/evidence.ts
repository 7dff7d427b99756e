import type { Beat, Detection, LeadState, SecondQuality } from '../../../src-dsp/model/detection.ts';
import type { FetusCount } from '../../../src-dsp/model/fetus.ts';
import { median } from '../../../src-dsp/signal/statistics.ts';

/** What the engine has settled on over a stretch of seconds. */
export interface Evidence {
  /** Shares of the stretch, 0 to 1, that lie between successive beats. */
  fetalShare: number;
  /** Absent with one fetus. */
  fetal2Share?: number;
  maternalShare: number;
  leads: { state: LeadState; fetalMicrovolts: number; fetalSnr: number }[];
}

function shareBeating(beats: readonly Beat[], startSeconds: number, endSeconds: number): number {
  let covered = 0;
  beats.forEach(({ seconds, follows }, b) => {
    if (!b || !follows) return;
    covered += Math.max(0, Math.min(endSeconds, seconds) - Math.max(startSeconds, beats[b - 1].seconds));
  });
  return covered / (endSeconds - startSeconds);
}

/** A lead is good unless it is something else at least half of the time, so that a verdict does not flicker. */
function usualState(states: readonly LeadState[]): LeadState {
  const faults = states.filter((state) => state !== 'good');
  return 2 * faults.length >= states.length ? faults[faults.length - 1] : 'good';
}

/** Weighs the last `seconds` of a detection. Undefined until a second has been judged. */
export function recentEvidence(
  { fetal, fetal2 = [], maternal, quality }: Detection,
  seconds: number,
  fetuses: FetusCount = 1,
): Evidence | undefined {
  const judged = quality.slice(-seconds);
  if (judged.length === 0) return undefined;
  const [start, end] = [judged[0].second, judged[judged.length - 1].second + 1];
  const withFetus = judged.filter((second) => second.fetal > 0);
  const typical = (of: (second: SecondQuality) => number): number => (withFetus.length ? median(withFetus.map(of)) : 0);
  return {
    fetalShare: shareBeating(fetal, start, end),
    ...(fetuses === 2 && { fetal2Share: shareBeating(fetal2, start, end) }),
    maternalShare: shareBeating(maternal, start, end),
    leads: judged[0].leadStates.map((_, lead) => ({
      state: usualState(judged.map(({ leadStates }) => leadStates[lead])),
      fetalMicrovolts: typical(({ fetalMicrovolts }) => fetalMicrovolts[lead]),
      fetalSnr: typical(({ fetalSnr }) => fetalSnr[lead]),
    })),
  };
}
