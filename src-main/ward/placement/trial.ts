import type { Detection } from '../../../src-dsp/model/detection.ts';
import type { FetusCount } from '../../../src-dsp/model/fetus.ts';
import { recentEvidence } from './evidence.ts';
import { checkSignal, FOUND_SHARE, type Verdict, WARM_UP_SECONDS, type WiredLead } from './verdict.ts';

export const TRIAL_SECONDS = 30;

export interface TrialResult {
  verdict: Verdict;
  /** Of the time after the engine's warm-up, 0 to 1; with twins, the lesser one's. */
  fetalShare: number;
  /** On the clearest lead; 0 where the fetus was not found. */
  fetalMicrovolts: number;
  fetalSnr: number;
}

export function scoreTrial(wiring: readonly WiredLead[], detection: Detection, fetuses: FetusCount = 1): TrialResult {
  const evidence = recentEvidence(detection, TRIAL_SECONDS - WARM_UP_SECONDS, fetuses);
  const circumstances = { listenedSeconds: TRIAL_SECONDS, isDeviceLost: false, electrodes: [] };
  const { verdict, hasFetus, leads } = checkSignal(wiring, evidence, circumstances);
  const { fetalMicrovolts, fetalSnr } = leads.reduce((best, lead) => (lead.fetalSnr > best.fetalSnr ? lead : best));
  const fetalShare = Math.min(evidence?.fetalShare ?? 0, evidence?.fetal2Share ?? 1);
  const isFound = hasFetus && fetalShare >= FOUND_SHARE;
  return { verdict: isFound ? 'found' : verdict, fetalShare, fetalMicrovolts, fetalSnr };
}

/** Best first: a clear signal counts for as much of the time as it was there. */
export function rankTrials<Result extends TrialResult>(results: readonly Result[]): Result[] {
  const worth = ({ fetalSnr, fetalShare }: Result): number => fetalSnr * fetalShare;
  return results.toSorted((a, b) => worth(b) - worth(a) || b.fetalShare - a.fetalShare);
}
