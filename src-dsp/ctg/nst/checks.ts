// What stands beside a non-stress test's result. None of it changes the result.
import { type CtgSummary, type Deceleration, type FigoCriterion, TRACE_RATE_HZ } from '../../model/ctg.ts';
import { type Nst, NST_RULE, type NstCheck } from '../../model/nst.ts';
import { knownShare, longestSeconds, secondsOf } from '../../trace/series.ts';
import { formatLength } from '../../wording/elapsed.ts';
import { canShowAbsence, type Evidence, joinNotes, recurrences } from '../figo/evidence.ts';

type Check = Omit<NstCheck, 'id'>;

const UNMEASURED: Check = { measured: 'Could not be measured', finding: 'not judged' };
const MAX_LOSS_PERCENT = 10;
const ADVERSE_FALL = { seconds: 60, depthBpm: 40, nadirBpm: 90 };
/** With so many accelerations, no felt movement is asked for. */
const ACCELERATIONS_FOR_MOVEMENT = 3;
/** The TRUFFLE trial has lower limits before 29 weeks. */
const LOWER_STV_BEFORE_DAYS = 29 * 7;

/** The TRUFFLE trial's limits, and its milder ones. */
export function stvLimitsMs(gestationDays: number | undefined): { low: number; borderline: number } {
  const isEarly = gestationDays !== undefined && gestationDays < LOWER_STV_BEFORE_DAYS;
  return isEarly ? { low: 2.6, borderline: 3.5 } : { low: 3, borderline: 4 };
}

export function checkSignal({ usable }: Evidence): Check {
  const lossPercent = Math.round(100 * (1 - knownShare(usable)));
  const minutes = Math.floor(usable.length / TRACE_RATE_HZ / 60);
  const measured = `${minutes} min, ${lossPercent} % lost or in doubt`;
  // The first seconds of any recording are lost, which says nothing of the contact.
  if (lossPercent > MAX_LOSS_PERCENT && minutes >= 2) return { measured, finding: 'adverse' };
  return { measured, finding: minutes < NST_RULE.windowMinutes ? 'not judged' : 'met' };
}

/** The normal ranges of the baseline and of variability are the same before labour as in it. */
export function checkAsInLabour(criteria: readonly FigoCriterion[], id: FigoCriterion['id']): Check {
  const { measured, finding, seconds } = criteria.find((criterion) => criterion.id === id) ?? {};
  if (!measured) return UNMEASURED;
  if (finding === 'normal') return { measured, finding: 'met' };
  return finding === 'not enough signal'
    ? { measured, finding: 'not judged' }
    : { measured, finding: 'adverse', seconds };
}

export function checkStv({ stvMs }: Pick<CtgSummary, 'stvMs'>, gestationDays: number | undefined): Check {
  if (stvMs === null) return UNMEASURED;
  const { low, borderline } = stvLimitsMs(gestationDays);
  const shown = +stvMs.toFixed(1);
  const words =
    shown < low ? `low, under ${low}` : shown < borderline ? `borderline, under ${borderline}` : `limit ${low}`;
  return { measured: `${shown.toFixed(1)} ms; ${words}`, finding: shown < borderline ? 'adverse' : 'met' };
}

export function checkDecelerations(evidence: Evidence): Check {
  const { decelerations, baseline } = evidence;
  if (!decelerations.length) return canShowAbsence(evidence) ? { measured: 'None', finding: 'met' } : UNMEASURED;
  const isAdverse = (fall: Deceleration): boolean =>
    fall.type === 'late' ||
    secondsOf(fall) >= ADVERSE_FALL.seconds ||
    fall.bpm > ADVERSE_FALL.depthBpm ||
    baseline[Math.floor(fall.peak * TRACE_RATE_HZ)] - fall.bpm < ADVERSE_FALL.nadirBpm;
  const [recurring] = recurrences(decelerations);
  const adverse = decelerations.find(isAdverse) ?? recurring;
  const deepest = Math.round(Math.max(...decelerations.map(({ bpm }) => bpm)));
  const measured = joinNotes(
    `${decelerations.length} (longest ${formatLength(longestSeconds(decelerations))}, deepest ${deepest} bpm)`,
    decelerations.some(({ type }) => type === 'late') && 'late',
    recurring && '3 within 20 min',
  );
  return adverse ? { measured, finding: 'adverse', seconds: adverse.start } : { measured, finding: 'met' };
}

export function checkMovements(movements: number | undefined, accelerations: number, minutes: number): Check {
  if (movements === undefined) return { measured: 'Not recorded', finding: 'noted' };
  if (movements) return { measured: `${movements} marked`, finding: 'met' };
  if (accelerations >= ACCELERATIONS_FOR_MOVEMENT) return { measured: 'None marked', finding: 'noted' };
  return { measured: 'None marked', finding: minutes < NST_RULE.windowMinutes ? 'not judged' : 'adverse' };
}

export function noteCapacity(nst: Pick<Nst, 'accelerationCapacityBpm' | 'decelerationCapacityBpm'>): Check {
  const { accelerationCapacityBpm: up, decelerationCapacityBpm: down } = nst;
  if (up === null || down === null) return { ...UNMEASURED, finding: 'noted' };
  return { measured: `Up ${up.toFixed(2)}, down ${down.toFixed(2)} bpm`, finding: 'noted' };
}
