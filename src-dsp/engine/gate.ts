import { median } from '../signal/statistics.ts';
import type { FetalCandidate } from './evidence.ts';
import type { FoundBeat } from './found-beat.ts';
import type { Scene } from './scene.ts';
import { samplesIn, type Span } from './timebase.ts';
import { type Chain, positionsOf } from './tracker.ts';
import { T } from './tune.ts';

/** No single beat, however tall, counts for more: a few artefacts must not make a fetus. */
const MOST_EVIDENCE_PER_BEAT = T('ecap', 10);
/** What it costs to explain where a chain starts. */
const CHAIN_COST = 8;
const LEAST_EVIDENCE = T('ev', 25);
const LEAST_CHAIN_EVIDENCE = T('cev', 8);
const MOST_LOCK = T('lock', 0.6);

export interface Verdict {
  /** The log-odds of these beats against noise, out of sample and away from the mother's QRS. */
  evidence: number;
  /** Whether the beats may be shown at all. */
  isCredible: boolean;
  /** So plain, throughout, that searching further would be wasted. */
  isClear: boolean;
  info: Record<string, number>;
}

/** The largest share of the beats that keep one distance from the mother's previous beat, or from her next. */
function lockToMother(beats: readonly number[], maternal: readonly number[]): number {
  const after: number[] = [];
  const before: number[] = [];
  let m = 0;
  for (const beat of beats) {
    while (m < maternal.length && maternal[m] < beat - samplesIn(0.08)) m++;
    if (m > 0) after.push(beat - maternal[m - 1]);
    if (m < maternal.length) before.push(maternal[m] - beat);
  }
  let most = 0;
  for (const distances of [after, before]) {
    distances.sort((a, b) => a - b);
    for (let i = 0, j = 0; i < distances.length; i++) {
      while (distances[i] - distances[j] > samplesIn(0.04)) j++;
      most = Math.max(most, i - j + 1);
    }
  }
  return most / Math.max(1, beats.length);
}

/** The share of intervals that repeat one of the last few. Ectopic rhythms do; spikes at random times do not. */
function orderliness(beats: readonly number[]): number {
  const intervals = beats.slice(1).map((beat, i) => beat - beats[i]);
  const repeats = intervals.filter((interval, i) =>
    intervals.slice(Math.max(0, i - 4), i).some((earlier) => Math.abs(interval - earlier) < 0.04 * earlier),
  );
  return repeats.length / Math.max(1, intervals.length - 1);
}

function chainEvidence({ beats, costs }: Chain<FetalCandidate>): number {
  return beats.reduce((sum, beat, i) => {
    const net = Math.min(beat.reward, MOST_EVIDENCE_PER_BEAT) - costs[i];
    return sum + (beat.isNearMother ? Math.min(0, net) / 2 : net);
  }, -CHAIN_COST);
}

export function judge(scene: Scene, chains: readonly Chain<FetalCandidate>[], span: Span): Verdict {
  const kept = chains.filter((chain) => chainEvidence(chain) > 0);
  const evidence = kept.reduce((sum, chain) => sum + chainEvidence(chain), 0);
  const beats = positionsOf(kept);
  const cover =
    kept.reduce((sum, chain) => sum + chain.beats[chain.beats.length - 1].position - chain.beats[0].position, 0) /
    (span.end - span.start);
  const lock = lockToMother(beats, scene.maternal);
  const order = orderliness(beats);
  const isCredible = evidence > LEAST_EVIDENCE && lock < MOST_LOCK && order > T('order', 0.5);
  const snr = median(kept.flatMap((c) => c.beats.map((b) => b.height / b.noise)));
  return {
    evidence,
    isCredible,
    isClear: isCredible && cover > 0.85 && evidence > 4 * beats.length && lock < 0.4,
    info: { lock, cover, order, snr, n: beats.length },
  };
}

/** Whether the filter's output leaves room for a beat between two others. */
function mayHideBeat(from: FetalCandidate, to: FetalCandidate, output: Float32Array, noise: Float32Array): boolean {
  const { expected } = to;
  const interval = to.position - from.position;
  for (const share of [1 / 3, 1 / 2, 2 / 3]) {
    if (Math.min(share, 1 - share) * interval < samplesIn(0.23)) continue;
    const centre = from.position + share * interval;
    for (let i = Math.round(centre - 0.03 * interval); i <= centre + 0.03 * interval; i++) {
      if (noise[i] > expected / 1.5 || (output[i] > 0.55 * expected && output[i] > 2 * noise[i])) return true;
    }
  }
  return false;
}

/** The beats of a credible fit that their own surroundings bear out. */
export function admit(
  chains: readonly Chain<FetalCandidate>[],
  output: Float32Array,
  noise: Float32Array,
): FoundBeat[] {
  const kept = chains.filter((chain) => chainEvidence(chain) > LEAST_CHAIN_EVIDENCE - CHAIN_COST);
  const intervals = kept.flatMap(({ beats }) => beats.slice(1).map((beat, i) => beat.position - beats[i].position));
  const usualInterval = median(intervals);
  return kept.flatMap(({ beats, costs }) => {
    const net = beats.map((beat, i) => Math.min(beat.reward, MOST_EVIDENCE_PER_BEAT) - costs[i]);
    const found: FoundBeat[] = [];
    let previous = -2;
    beats.forEach((beat, i) => {
      let support = 0;
      for (let k = Math.max(0, i - T('sr', 3)); k <= Math.min(beats.length - 1, i + T('sr', 3)); k++) support += net[k];
      if (support < T('sup', 0)) return;
      const interval = i ? beat.position - beats[i - 1].position : 0;
      const follows =
        previous === i - 1 && (interval < 1.4 * usualInterval || !mayHideBeat(beats[i - 1], beat, output, noise));
      found.push({
        position: beat.position,
        confidence: 1 / (1 + Math.exp(-(beat.reward / 2 + Math.min(support, 20) / 10))),
        follows,
      });
      previous = i;
    });
    return found;
  });
}
