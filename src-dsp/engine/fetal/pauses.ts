// An ectopic beat of another shape slips through the fetal filter and leaves a pause. This looks into the pauses.
import { movingMean, windowOf } from '../../signal/moving-mean.ts';
import { median } from '../../signal/statistics.ts';
import { type FoundBeat, positionsIn } from '../common/found-beat.ts';
import { samplesIn, type SampleRange } from '../common/timebase.ts';
import { intervalsOf } from '../common/timing.ts';
import type { Candidate } from '../common/tracker.ts';
import { outputNoise, weighPeaks } from './evidence.ts';
import { type Match, matchFetus } from './matched-filter.ts';
import type { Scene } from './scene.ts';

/** No beat comes closer than this to another. */
const REFRACTORY = samplesIn(0.2);
/** A pause that one beat would mend, against the intervals around it. */
const SHORTEST_PAUSE_RATIO = 1.45;
const LONGEST_PAUSE_RATIO = 2.4;
const FEWEST_ECTOPICS = 3;
/** No rhythm vouches for these beats, so each must be plain by itself. */
const LEAST_REWARD = 7;

/** The inside of a pause, and the index of the beat that ends it. */
interface Pause extends SampleRange {
  next: number;
}

function findPauses(beats: readonly number[]): Pause[] {
  const intervals = intervalsOf(beats);
  return intervals.flatMap((interval, i) => {
    const ratio = interval / median(intervals.slice(Math.max(0, i - 8), i + 9));
    const inside = {
      start: Math.round(beats[i] + REFRACTORY),
      end: Math.round(beats[i + 1] - REFRACTORY),
      next: i + 1,
    };
    return ratio > SHORTEST_PAUSE_RATIO && ratio < LONGEST_PAUSE_RATIO && inside.start < inside.end ? [inside] : [];
  });
}

function highestIn({ start, end }: SampleRange, trace: Float32Array): number {
  let top = start;
  for (let i = start; i < end; i++) if (trace[i] > trace[top]) top = i;
  return top;
}

function energyAwayFromMother({ leads, length, noise }: Scene): Float32Array {
  const squares = new Float32Array(length);
  for (const { start, end, zone } of noise.runs) {
    if (noise.zones[zone].isNearMother) continue;
    for (const { signal } of leads) for (let i = start; i < end; i++) squares[i] += signal[i] * signal[i];
  }
  return movingMean(squares, windowOf(samplesIn(0.016)));
}

/** Adds the beats of a second shape, if one turns up in the pauses and hardly anywhere else. */
export function fillPauses(scene: Scene, beats: readonly FoundBeat[], range: SampleRange): FoundBeat[] {
  const positions = positionsIn(beats);
  const pauses = findPauses(positions);
  if (pauses.length < FEWEST_ECTOPICS) return [...beats];

  const matchHighest = (trace: Float32Array): Match =>
    matchFetus(
      scene,
      pauses.map((pause) => highestIn(pause, trace)),
      range,
    );
  const match = matchHighest(matchHighest(energyAwayFromMother(scene)).output);
  const plain = weighPeaks(scene, match, outputNoise(scene, match), range).filter(
    ({ position, reward }) =>
      reward > LEAST_REWARD && positions.every((beat) => Math.abs(beat - position) >= REFRACTORY),
  );
  const isIn = ({ start, end }: SampleRange, { position }: Candidate): boolean => position >= start && position < end;
  const found = new Map<number, Candidate>();
  for (const pause of pauses) {
    const [best] = plain.filter((candidate) => isIn(pause, candidate)).sort((a, b) => b.reward - a.reward);
    if (best) found.set(pause.next, best);
  }
  const strays = plain.filter((candidate) => !pauses.some((pause) => isIn(pause, candidate)));
  if (found.size < Math.max(FEWEST_ECTOPICS, 2 * strays.length)) return [...beats];

  return beats.flatMap((beat, i) => {
    const ectopic = found.get(i);
    return ectopic
      ? [
          { position: ectopic.position, confidence: 0.8, follows: true },
          { ...beat, follows: true },
        ]
      : [beat];
  });
}
