import type { FetalCandidate } from './evidence.ts';
import { median } from '../signal/statistics.ts';
import { NARROW_HZ, type Train, WIDE_HZ } from './shape.ts';
import { type Span } from './timebase.ts';
import {
  areCoupled,
  inStepWithMother,
  intervalsOf,
  isSteady,
  lockedToMother,
  orderliness,
  SLOW_INTERVAL,
  SLOWEST_MOTHER,
} from './timing.ts';
import { type Chain, positionsOf } from './tracker.ts';
import { T } from './tune.ts';
const K_slack = T('slack', 2);
const K_cev = T('cev', 0);
const K_clear = T('clear', 2.5);

/** No single beat, however tall, counts for more: a few artefacts must not make a fetus. */
const MOST_EVIDENCE_PER_BEAT = T('ecap', 10);
/** How sharply a peak fixes a time, in samples: the chance of a stray spike there is this times their rate. */
const PEAK_WIDTH = T('pw', 0.75);
/** What it costs to explain where a chain starts. */
const CHAIN_COST = 8;
/** A beat in step with the mother may be what is left of her P or T wave, and must be this much plainer. */
const IN_STEP_DOUBT = T('step', 6);
const LEAST_EVIDENCE = T('ev', 20);
const LEAST_PER_BEAT = T('pb', 0.25);
const UNRULY_PER_BEAT = T('ub', 3.5);
const MOST_LOCK = T('lock', 0.7);
const LEAST_ORDER = T('order', 0.4);

/** A chain with what each beat adds to the odds that it is a heart's. */
export interface WeighedChain extends Chain<FetalCandidate> {
  gains: number[];
}

export interface Verdict {
  /** The chains that are likelier than noise. */
  credited: WeighedChain[];
  /** Their log-odds against noise, out of sample and from beats that the mother's cycle does not explain. */
  evidence: number;
  isCredible: boolean;
  /** So plain, throughout, that searching further would be wasted. */
  isClear: boolean;
  info: Record<string, number>;
}

/** Caps each beat's reward by how often peaks as good turn up outside the rhythm, as muscle spikes do. */
function weigh(
  chains: readonly Chain<FetalCandidate>[],
  candidates: readonly FetalCandidate[],
  maternal: readonly number[],
  span: Span,
): WeighedChain[] {
  const chosen = new Set(chains.flatMap((chain) => chain.beats));
  const straysAbove = new Float64Array(MOST_EVIDENCE_PER_BEAT + 1);
  for (const candidate of candidates) {
    if (chosen.has(candidate)) continue;
    for (let level = 0; level < straysAbove.length && level - K_slack <= candidate.reward; level++)
      straysAbove[level]++;
  }
  const caps = straysAbove.map((count) =>
    Math.min(MOST_EVIDENCE_PER_BEAT, -Math.log((count * PEAK_WIDTH) / (span.end - span.start))),
  );
  return chains.map((chain) => {
    const isInStep = inStepWithMother(positionsOf([chain]), maternal);
    const gains = chain.beats.map(({ reward }, i) => {
      const level = Math.max(0, Math.min(MOST_EVIDENCE_PER_BEAT, Math.round(reward)));
      return Math.min(isInStep[i] ? reward - IN_STEP_DOUBT : reward, caps[level]) - chain.costs[i];
    });
    return { ...chain, gains };
  });
}

export function judge(
  chains: readonly Chain<FetalCandidate>[],
  candidates: readonly FetalCandidate[],
  maternal: readonly number[],
  span: Span,
): Verdict {
  const evidenceOf = ({ beats, gains }: WeighedChain, doubted?: Set<number>): number =>
    beats.reduce(
      (sum, beat, i) => sum + (beat.isNearMother || doubted?.has(beat.position) ? Math.min(0, gains[i]) / 2 : gains[i]),
      -CHAIN_COST,
    );
  const credited = weigh(chains, candidates, maternal, span).filter((chain) => evidenceOf(chain) > K_cev);
  const beats = positionsOf(credited);
  const locked = lockedToMother(beats, maternal);
  const evidence = credited.reduce((sum, chain) => sum + Math.max(0, evidenceOf(chain, locked)), 0);
  const covered = credited.reduce((sum, { beats }) => sum + beats[beats.length - 1].position - beats[0].position, 0);
  const cover = covered / (span.end - span.start);
  const lock = locked.size / beats.length;
  const order = orderliness(beats);
  // An unruly train has more freedom to fit noise, so each of its beats must bring more.
  const needed = LEAST_EVIDENCE + beats.length * (LEAST_PER_BEAT + UNRULY_PER_BEAT * Math.max(0, 0.9 - order));
  const isCredible = evidence > needed && lock < MOST_LOCK && order > LEAST_ORDER;
  const isClear =
    isCredible && cover > 0.85 && evidence > K_clear * Math.max(beats.length, covered / SLOW_INTERVAL) && lock < 0.45;
  return { credited, evidence, isCredible, isClear, info: { lock, cover, order, n: beats.length } };
}

/** Whether a train of beats is a second heart and the smaller one, rather than another face of the mother. */
export function looksFetal(fetal: Train, maternal: Train): boolean {
  const { frequencyHz, heights } = fetal.shape;
  const narrowness = frequencyHz / maternal.shape.frequencyHz;
  const [fetalInterval, maternalInterval] = [fetal, maternal].map(({ beats }) => median(intervalsOf(beats)));
  const isLarge = Math.max(...heights) > 0.4 * Math.max(...maternal.shape.heights.slice(0, heights.length));
  const isSlow = fetalInterval > SLOW_INTERVAL;
  const isIndependent = !areCoupled(fetal.beats, maternal.beats);
  const isMotherSteady = isSteady(maternal.beats);
  if (!(maternalInterval < SLOWEST_MOTHER)) return false;
  // In the everyday case the rhythms tell the hearts apart, and the shape need only not contradict them.
  if (isIndependent && isMotherSteady && !isSlow && maternalInterval > 1.1 * fetalInterval) {
    return frequencyHz > 0.85 * WIDE_HZ && (!isLarge || narrowness > 0.95);
  }
  // Otherwise the two trains may be the wrong way round, or be her ordinary and her ectopic beats.
  const mayBeSwapped = isLarge || maternalInterval < Math.min(fetalInterval, SLOW_INTERVAL);
  if (frequencyHz < WIDE_HZ || (mayBeSwapped && narrowness < 1.15)) return false;
  return frequencyHz > NARROW_HZ || (isIndependent && (isMotherSteady || !(isLarge || isSlow)));
}
