import { type Acceleration, type CtgSummary, MIN_USABLE_PERCENT, TRACE_RATE_HZ } from '../../model/ctg.ts';
import { type Antenatal, type Nst, NST_RULE, type NstCheck } from '../../model/nst.ts';
import { knownSeconds } from '../../trace/series.ts';
import type { Evidence } from '../figo/evidence.ts';
import { accelerationDefinition } from './accelerations.ts';
import { capacities } from './capacity.ts';
import {
  checkAsInLabour,
  checkDecelerations,
  checkMovements,
  checkSignal,
  checkStv,
  noteCapacity,
  stvLimitsMs,
} from './checks.ts';

const WINDOW_SECONDS = 60 * NST_RULE.windowMinutes;
const FULL_SECONDS = 60 * NST_RULE.fullMinutes;

/** `sinus` is the usable rate without ectopic beats. */
export function nonStressTest(
  { gestationDays, movements }: Antenatal,
  accelerations: readonly Acceleration[],
  evidence: Evidence & { sinus: Float32Array },
  summary: Pick<CtgSummary, 'stvMs' | 'figo' | 'cautions'>,
): Nst {
  const seconds = evidence.usable.length / TRACE_RATE_HZ;
  const minutes = Math.floor(seconds / 60);
  const countUpTo = (end: number): number =>
    accelerations.filter(({ peak }) => peak <= end && end - peak <= WINDOW_SECONDS).length;
  const counts = accelerations.map(({ peak }) => countUpTo(peak));
  const deciding = accelerations.find((_, a) => counts[a] >= NST_RULE.accelerations);
  // Accelerations may have gone unseen in a trace that is mostly lost.
  const isFull = seconds >= FULL_SECONDS && 100 * knownSeconds(evidence.usable) >= MIN_USABLE_PERCENT * FULL_SECONDS;
  const result = deciding ? 'reactive' : isFull ? 'non-reactive' : 'incomplete';

  const capacity = capacities(evidence.sinus);
  const { criteria } = summary.figo;
  const checks: NstCheck[] = [
    { id: 'baseline', ...checkAsInLabour(criteria, 'baseline') },
    { id: 'variability', ...checkAsInLabour(criteria, 'variability') },
    { id: 'stv', ...checkStv(summary, gestationDays) },
    { id: 'decelerations', ...checkDecelerations(evidence) },
    { id: 'ending', ...checkAsInLabour(criteria, 'ending') },
    { id: 'movements', ...checkMovements(movements, accelerations.length, minutes) },
    { id: 'signal', ...checkSignal(evidence) },
    { id: 'capacity', ...noteCapacity(capacity) },
  ];
  const isClear = checks.every(({ finding }) => finding === 'met' || finding === 'noted') && !summary.cautions.length;
  return {
    result,
    isReassuring: result === 'reactive' && isClear,
    gestationDays: gestationDays ?? null,
    definition: accelerationDefinition(gestationDays),
    accelerations: Math.max(0, ...counts),
    recentAccelerations: countUpTo(seconds),
    minutes,
    reactiveAtSeconds: deciding?.end ?? null,
    stvLimitMs: stvLimitsMs(gestationDays).low,
    ...capacity,
    checks,
  };
}
