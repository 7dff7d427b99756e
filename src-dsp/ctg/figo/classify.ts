import {
  type ClassSpan,
  type Figo,
  FIGO_MIN_MINUTES,
  FIGO_WINDOW_MINUTES,
  type FigoClass,
  type FigoCriterion,
  MIN_USABLE_PERCENT,
  TRACE_RATE_HZ,
} from '../../model/ctg.ts';
import { knownShare, knownValues, sliceOf } from '../../trace/series.ts';
import { judgeDecelerations } from './decelerations.ts';
import { isRecentlySeen, judgeEnding } from './ending.ts';
import type { Evidence, Finding, Judgement } from './evidence.ts';
import { judgeRhythm, judgeSinusoidal } from './patterns.ts';
import { judgeBaseline } from './rate.ts';
import { judgeVariability } from './variability.ts';

const STEP_SECONDS = 60;
/** A window with fewer minutes of measurable variability is not called normal. */
const MIN_MEASURED_MINUTES = 5;

const worstOf = (findings: readonly Finding[]): Finding | undefined =>
  findings.find(({ finding }) => finding === 'pathological') ?? findings.at(0);

function isEnough(usable: Float32Array): boolean {
  return usable.length >= 60 * FIGO_MIN_MINUTES * TRACE_RATE_HZ && 100 * knownShare(usable) >= MIN_USABLE_PERCENT;
}

/** A finding counts in each window that it reaches into, from the moment that it is met. */
function classAt(end: number, findings: readonly Finding[], { usable, bandwidths }: Evidence): FigoClass {
  const start = Math.max(0, end - 60 * FIGO_WINDOW_MINUTES);
  const worst = worstOf(findings.filter((finding) => finding.metSeconds <= end && finding.end > start));
  if (worst) return worst.finding;
  const measured = knownValues(bandwidths.subarray(Math.floor(start / 60), Math.ceil(end / 60)));
  const isSeen = isEnough(sliceOf(usable, { start, end })) && isRecentlySeen(usable, end);
  return isSeen && measured.length >= MIN_MEASURED_MINUTES ? 'normal' : 'not enough signal';
}

function bandOf(findings: readonly Finding[], evidence: Evidence): ClassSpan[] {
  const seconds = evidence.fhr.length / TRACE_RATE_HZ;
  const band: ClassSpan[] = [];
  for (let start = 0; start < seconds; start += STEP_SECONDS) {
    const end = Math.min(seconds, start + STEP_SECONDS);
    const classification = classAt(end, findings, evidence);
    const last = band.at(-1);
    if (last?.classification === classification) last.end = end;
    else band.push({ start, end, classification });
  }
  return band;
}

/** Too little signal can still show that something is wrong, but never that all is well. */
function criterionOf(id: FigoCriterion['id'], { measured, findings }: Judgement, mayBeNormal: boolean): FigoCriterion {
  const worst = worstOf(findings);
  const finding = worst?.finding ?? (measured && mayBeNormal ? 'normal' : 'not enough signal');
  return { id, measured: measured ?? 'Could not be measured', finding, ...(worst && { seconds: worst.start }) };
}

/** FIGO 2015, in moving windows and for the whole trace, where each criterion is judged by its worst stretch. */
export function classify(evidence: Evidence): Figo {
  const ending = judgeEnding(evidence);
  const rhythm = judgeRhythm(evidence);
  const judgements: [FigoCriterion['id'], Judgement][] = [
    ['baseline', judgeBaseline(evidence)],
    ['variability', judgeVariability(evidence)],
    ['decelerations', judgeDecelerations(evidence)],
    ['sinusoidal', judgeSinusoidal(evidence)],
  ];
  if (rhythm) judgements.push(['rhythm', rhythm]);
  judgements.push(['ending', ending]);
  const findings = judgements.flatMap(([, judgement]) => judgement.findings);
  const band = bandOf(findings, evidence);
  const latest = band.at(-1)?.classification ?? 'not enough signal';

  const seconds = evidence.usable.length / TRACE_RATE_HZ;
  const usablePercent = Math.floor(100 * knownShare(evidence.usable));
  const length = seconds < 60 ? `${Math.floor(seconds)} s` : `${Math.floor(seconds / 60)} min`;
  const hasSignal = isEnough(evidence.usable);
  const endsUnread = !ending.isSeen || latest === 'not enough signal';
  const note = hasSignal && endsUnread ? '; too little of it at the end' : '';
  const signal = { measured: `${length}, ${usablePercent} % usable${note}`, findings: [] };
  const criteria = [
    criterionOf('signal', signal, hasSignal && !endsUnread),
    ...judgements.map(([id, judgement]) => criterionOf(id, judgement, hasSignal && !(id === 'ending' && endsUnread))),
  ];
  const isNormal = criteria.every(({ finding }) => finding === 'normal');
  const classification = worstOf(findings)?.finding ?? (isNormal ? 'normal' : 'not enough signal');
  return { classification, latest, band, usablePercent, criteria };
}
