import type { SampleRange } from '../common/timebase.ts';
import {
  inStepWithMother,
  intervalsOf,
  lockedToMother,
  MOST_LOCK,
  orderliness,
  SLOW_INTERVAL,
} from '../common/timing.ts';
import { type Chain, positionsOf } from '../common/tracker.ts';
import type { FetalCandidate } from '../fetal/evidence.ts';
import { averageSnapshot, KNOWN_SHAPE, likeness } from '../fetal/matched-filter.ts';
import type { Scene } from '../fetal/scene.ts';
import { median } from '../../signal/statistics.ts';

/** No single beat, however tall, counts for more: a few artefacts must not make a fetus. */
const MOST_EVIDENCE_PER_BEAT = 10;
/** How sharply a peak fixes a time, in samples: the chance of a stray spike there is this times their rate. */
const PEAK_WIDTH = 0.75;
/** What it costs to explain where a chain starts. */
const CHAIN_COST = 8;
/** A beat in step with the mother may be what is left of her P or T wave, and must be this much plainer. */
const IN_STEP_DOUBT = 6;
/** A stray peak rivals a beat whose reward is up to this much higher. */
const STRAY_SLACK = 2;
/** The evidence that a credible train needs: a floor, plus some for each beat, plus more as its order falls. */
const LEAST_EVIDENCE = 20;
const LEAST_PER_BEAT = 0.25;
const UNRULY_PER_BEAT = 4.5;
const CLEAR_EVIDENCE_PER_BEAT = 2.5;
/** The first two pay for trying every shape and rate. The fetus of earlier windows, near its last rate, needs less. */
const KNOWN_EVIDENCE = 5;
const KNOWN_RATE = 0.1;
/** Spikes at random times reach about 0.2; a fetus with frequent ectopic beats about 0.6. */
const LEAST_ORDER = 0.4;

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
}

/** Caps each beat's reward by how often peaks as good turn up outside the rhythm, as muscle spikes do. */
function weigh(
  chains: readonly Chain<FetalCandidate>[],
  candidates: readonly FetalCandidate[],
  maternal: readonly number[],
  range: SampleRange,
): WeighedChain[] {
  const chosen = new Set(chains.flatMap((chain) => chain.beats));
  const straysAbove = new Float64Array(MOST_EVIDENCE_PER_BEAT + 1);
  for (const candidate of candidates) {
    if (chosen.has(candidate)) continue;
    for (let level = 0; level < straysAbove.length && level - STRAY_SLACK <= candidate.reward; level++)
      straysAbove[level]++;
  }
  const caps = straysAbove.map((count) =>
    Math.min(MOST_EVIDENCE_PER_BEAT, -Math.log((count * PEAK_WIDTH) / (range.end - range.start))),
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
  scene: Scene,
  chains: readonly Chain<FetalCandidate>[],
  candidates: readonly FetalCandidate[],
  range: SampleRange,
): Verdict {
  const { maternal, known } = scene;
  const evidenceOf = ({ beats, gains }: WeighedChain, doubted?: Set<number>): number =>
    beats.reduce(
      (sum, beat, i) => sum + (beat.isNearMother || doubted?.has(beat.position) ? Math.min(0, gains[i]) / 2 : gains[i]),
      -CHAIN_COST,
    );
  const credited = weigh(chains, candidates, maternal, range).filter((chain) => evidenceOf(chain) > 0);
  const beats = positionsOf(credited);
  const locked = lockedToMother(beats, maternal);
  const evidence = credited.reduce((sum, chain) => sum + Math.max(0, evidenceOf(chain, locked)), 0);
  const covered = credited.reduce((sum, { beats }) => sum + beats[beats.length - 1].position - beats[0].position, 0);
  const cover = covered / (range.end - range.start);
  const lock = locked.size / beats.length;
  const order = orderliness(beats);
  // An unruly train has more freedom to fit noise, so each of its beats must bring more.
  const isKnown =
    known &&
    Math.abs(median(intervalsOf(beats)) / known.interval - 1) < KNOWN_RATE &&
    likeness(known.shape, averageSnapshot(scene, beats)) > KNOWN_SHAPE;
  const needed =
    (isKnown ? KNOWN_EVIDENCE : LEAST_EVIDENCE + LEAST_PER_BEAT * beats.length) +
    beats.length * UNRULY_PER_BEAT * Math.max(0, 0.9 - order);
  const isCredible = evidence > needed && lock < MOST_LOCK && order > LEAST_ORDER;
  const isClear =
    isCredible &&
    cover > 0.85 &&
    evidence > CLEAR_EVIDENCE_PER_BEAT * Math.max(beats.length, covered / SLOW_INTERVAL) &&
    lock < 0.45;
  return { credited, evidence, isCredible, isClear };
}
