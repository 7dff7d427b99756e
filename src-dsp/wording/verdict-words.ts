// The verdict in words, the same on the screen, in the report and on the command line.
import { type CtgSummary, type Figo, FIGO_MIN_MINUTES, type FigoCriterion, MIN_USABLE_PERCENT } from '../model/ctg.ts';
import { type Nst, NST_RULE, type NstCheck } from '../model/nst.ts';
import { formatGestation } from '../model/pregnancy.ts';
import type { Verdict } from '../model/verdict.ts';
import { EVENT_NAMES } from './event-names.ts';

type Judged = Pick<CtgSummary, 'figo' | 'nst' | 'cautions'>;

export const VERDICT_NAMES: Record<Verdict, string> = {
  normal: 'Normal',
  suspicious: 'Suspicious',
  pathological: 'Pathological',
  'not enough signal': 'Not enough signal',
  reactive: 'Reactive',
  'non-reactive': 'Non-reactive',
  incomplete: 'Incomplete',
};

/** One line of the table under a verdict. */
export interface VerdictRow {
  name: string;
  normal: string;
  measured: string;
  /** How it is marked, and in what words. */
  sign: 'normal' | 'suspicious' | 'pathological' | 'not enough signal' | 'none';
  finding: string;
  seconds?: number;
}

const ROWS: Record<FigoCriterion['id'] | NstCheck['id'], [name: string, normal: string]> = {
  signal: ['Signal', `${FIGO_MIN_MINUTES} min, ${MIN_USABLE_PERCENT} % usable`],
  baseline: ['Baseline', '110 to 160 bpm'],
  variability: ['Variability', '5 to 25 bpm'],
  decelerations: ['Decelerations', 'Not repetitive or long'],
  sinusoidal: ['Sinusoidal', 'Absent'],
  rhythm: ['Rhythm', 'No abrupt change'],
  ending: ['Ending', 'Seen, not in a fall'],
  stv: ['STV', 'Over her limit'],
  movements: ['Movements', '1, or 3 accelerations'],
  capacity: ['Capacity', 'No limit is applied'],
};
const NORMAL_IN_NST: Partial<Record<NstCheck['id'], string>> = {
  signal: `${NST_RULE.windowMinutes} min, 90 % usable`,
  decelerations: 'Brief, shallow, few',
};
const NST_FINDINGS: Record<NstCheck['finding'], Pick<VerdictRow, 'sign' | 'finding'>> = {
  met: { sign: 'normal', finding: 'Met' },
  adverse: { sign: 'suspicious', finding: 'Adverse' },
  'not judged': { sign: 'not enough signal', finding: 'Not judged' },
  noted: { sign: 'none', finding: '' },
};

function findingName({ id, finding }: FigoCriterion): string {
  if (id === 'signal') return finding === 'normal' ? 'Enough' : 'Not enough';
  return finding === 'not enough signal' ? 'Not judged' : VERDICT_NAMES[finding];
}

export function verdictRows({ figo, nst }: Judged): VerdictRow[] {
  if (nst) {
    return nst.checks.map(({ id, measured, finding, seconds }) => {
      const [name, normal] = ROWS[id];
      return { name, normal: NORMAL_IN_NST[id] ?? normal, measured, ...NST_FINDINGS[finding], seconds };
    });
  }
  return figo.criteria.map((criterion) => {
    const { id, measured, finding: sign, seconds } = criterion;
    const [name, normal] = ROWS[id];
    return { name, normal, measured, sign, finding: findingName(criterion), seconds };
  });
}

export const isAdverse = ({ sign }: VerdictRow): boolean => sign === 'suspicious' || sign === 'pathological';

export function adverseFindings(summary: Judged): string[] {
  return verdictRows(summary)
    .filter(isAdverse)
    .map(({ name, measured }) => `${name}: ${measured}`);
}

export const cautionNames = ({ cautions }: Judged): string[] => cautions.map((kind) => EVENT_NAMES[kind]);

export const verdictTitle = ({ nst }: Judged): string => (nst ? 'Non-stress test' : 'FIGO 2015');

export function verdictCaveat({ nst }: Judged): string {
  return nst
    ? 'An aid to reading, not a diagnosis. These are not the Dawes-Redman criteria.'
    : 'An aid to reading, not a diagnosis. The FIGO classes are meant for labour.';
}

/** From here up a signal is called good. */
const GOOD_USABLE_PERCENT = 90;

export function signalQuality({ usablePercent }: Figo): string {
  const quality = usablePercent >= GOOD_USABLE_PERCENT ? 'Good' : usablePercent >= MIN_USABLE_PERCENT ? 'Fair' : 'Poor';
  return `${quality} signal, ${usablePercent} % usable`;
}

/** As in "1 of 2 accelerations, 14 min". Until the test is decided, only those that can still make a pair count. */
export function nstProgress({ result, accelerations, recentAccelerations, minutes }: Nst): string {
  if (result === 'reactive') return `${accelerations} accelerations, ${minutes} min`;
  const count = result === 'incomplete' ? recentAccelerations : accelerations;
  return `${count} of ${NST_RULE.accelerations} accelerations, ${minutes} min`;
}

export function nstDefinition({ definition, gestationDays }: Nst): string {
  const age = gestationDays === null ? 'her gestation is unknown' : `at ${formatGestation(gestationDays)}`;
  return `${definition.bpm} bpm for ${definition.seconds} s counts${gestationDays === null ? ':' : ''} ${age}`;
}
