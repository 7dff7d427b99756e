import { bandPass } from '../../signal/biquad.ts';
import { movingMean, windowOf } from '../../signal/moving-mean.ts';
import { scratch32, scratchCopy } from '../../signal/scratch.ts';
import { filterLead } from '../common/lead.ts';
import { samplesIn, type SampleRange, WORK_RATE_HZ } from '../common/timebase.ts';
import { followsMother, isSameTrain } from '../common/timing.ts';
import { chainScore, positionsOf, type Rhythm, track } from '../common/tracker.ts';
import { addScaled, addSquares, dot, findPeaks, inner, scaleBy, sizesOf } from '../common/waves.ts';
import { allowForLeftovers } from './evidence.ts';
import { FETAL_RHYTHM, STEADY_RHYTHM } from './rhythm.ts';
import type { Scene } from './scene.ts';

/** How a source is tracked. Its peaks are in deviations: the lowest considered, and the one that earns nothing. */
interface Listening {
  rhythm: Rhythm;
  lowestPeak: number;
  evenPeak: number;
}

const FOR_ANY_RHYTHM: Listening = {
  rhythm: { ...FETAL_RHYTHM, beatCost: FETAL_RHYTHM.beatCost - 1, beam: 4 },
  lowestPeak: 1.2,
  evenPeak: 1.5,
};
const FOR_FAINT_BEATS: Listening = { rhythm: STEADY_RHYTHM, lowestPeak: 0.6, evenPeak: 0.9 };
/** The reward for each deviation more. */
const REWARD_SLOPE = 2.5;

const SEED_BAND = bandPass(2, 14, 50, WORK_RATE_HZ);

const QUICK_LOOK = samplesIn(16);
const CAREFUL_GUESSES = 3;
const FAINT_GUESSES = 4;
/** A shorter stretch cannot prove a faint fetus. */
const FAINT_LOOK = samplesIn(11);

export interface Seed {
  beats: number[];
  score: number;
}

/** Uncorrelated mixtures of the signals, of unit variance. */
function decorrelate(signals: readonly Float32Array[]): Float32Array[] {
  const mixtures: Float32Array[] = [];
  for (const signal of signals) {
    const rest = scratchCopy(signal);
    for (const mixture of mixtures) addScaled(rest, mixture, -dot(rest, mixture) / rest.length);
    const energy = dot(rest, rest);
    if (!(energy > 1e-6 * dot(signal, signal))) continue;
    mixtures.push(scaleBy(rest, Math.sqrt(rest.length / energy)));
  }
  return mixtures;
}

/** One step of a direction towards where the points reach furthest, outliers aside. Returns how far they reach. */
function pull(direction: Float64Array, points: Float64Array, earlier: readonly Float64Array[]): number {
  const size = direction.length;
  const next = new Float64Array(size);
  let fit = 0;
  for (let p = 0; p < points.length; p += size) {
    let along = 0;
    for (let c = 0; c < size; c++) along += points[p + c] * direction[c];
    const damping = 1 + (along * along) / 16;
    const weight = (along * along * along) / (damping * damping);
    fit += weight * along;
    for (let c = 0; c < size; c++) next[c] += weight * points[p + c];
  }
  for (const other of earlier) {
    const overlap = inner(next, other);
    for (let c = 0; c < size; c++) next[c] -= overlap * other[c];
  }
  const length = Math.sqrt(inner(next, next)) || 1;
  for (let c = 0; c < size; c++) direction[c] = next[c] / length;
  return fit;
}

/** The mixtures along which the energy's peaks line up best, each at right angles to those before it. */
function spikiestMixtures(white: readonly Float32Array[], peaks: readonly number[], count: number): Float32Array[] {
  const points = new Float64Array(peaks.length * white.length);
  peaks.forEach((i, p) => white.forEach((signal, c) => (points[p * white.length + c] = signal[i])));
  const directions: Float64Array[] = [];
  while (directions.length < Math.min(count, white.length)) {
    const tries = white.map((_, axis) => {
      const direction = new Float64Array(white.length).fill(1, axis, axis + 1);
      let fit = 0;
      for (let step = 0; step < 6; step++) fit = pull(direction, points, directions);
      return { direction, fit };
    });
    directions.push(tries.reduce((best, next) => (next.fit > best.fit ? next : best)).direction);
  }
  return directions.map((direction) => {
    const mixture = scratch32(white[0].length);
    white.forEach((signal, c) => addScaled(mixture, signal, direction[c]));
    return mixture;
  });
}

/** The source in units of its local spread, which is larger where the mother's leftovers are. */
function standardize(source: Float32Array, maternal: readonly number[]): Float32Array {
  const sizes = sizesOf(source);
  const noise = movingMean(sizes, windowOf(samplesIn(0.5)));
  for (let i = 0; i < source.length; i++) noise[i] = 1.25 * noise[i] + 1e-6;
  allowForLeftovers(source, noise, maternal);
  for (let i = 0; i < source.length; i++) sizes[i] = source[i] / noise[i];
  return sizes;
}

function trackSource(scores: Float32Array, offset: number, { rhythm, lowestPeak, evenPeak }: Listening): Seed {
  const candidates = findPeaks(scores, lowestPeak, samplesIn(0.04)).map((i) => ({
    position: i + offset,
    reward: REWARD_SLOPE * (Math.min(scores[i], 4.5) - evenPeak),
  }));
  const chains = track(candidates, rhythm);
  return {
    beats: positionsOf(chains),
    score: chains.reduce((sum, chain) => sum + chainScore(chain) - rhythm.restartCost, 0),
  };
}

/** The spikiest mixtures of the leads and, if asked, each lead alone, in deviations and in both signs. */
function sourcesIn(
  scene: Scene,
  { start, end }: SampleRange,
  mixtureCount: number,
  withLeads: boolean,
): Float32Array[] {
  const maternal = scene.maternal.map((beat) => beat - start);
  const signals = scene.leads.map(
    (lead) =>
      filterLead(SEED_BAND, { signal: lead.signal.subarray(start, end), usable: lead.usable.subarray(start, end) })
        .signal,
  );
  const white = decorrelate(signals);
  if (!white.length) return [];
  const energy = scratch32(end - start);
  for (const signal of white) addSquares(energy, signal, 1);
  const { zones, zoneAt } = scene.noise;
  const peaks = findPeaks(energy, white.length, samplesIn(0.06)).filter((i) => !zones[zoneAt[start + i]]?.isNearMother);
  const leads = withLeads && white.length > 1 ? signals.slice(0, scene.abdominalCount) : [];
  return [...spikiestMixtures(white, peaks, mixtureCount), ...leads].flatMap((source) => {
    const scores = standardize(source, maternal);
    return [scores, scaleBy(scratchCopy(scores), -1)];
  });
}

/** The most rhythmic of the sources' trains, without those that follow the mother or repeat a better one. */
function bestSeeds(
  scene: Scene,
  sources: readonly Float32Array[],
  offset: number,
  listening: Listening,
  count: number,
): number[][] {
  const seeds = sources.map((source) => trackSource(source, offset, listening)).sort((a, b) => b.score - a.score);
  const best: number[][] = [];
  for (const { beats } of seeds) {
    if (best.length === count) break;
    if (beats.length < 4 || followsMother(beats, scene.maternal)) continue;
    if (!best.some((other) => isSameTrain(beats, other))) best.push(beats);
  }
  return best;
}

/** The most rhythmic train that is not the mother's in a stretch's two spikiest mixtures: a cheap guess. */
export function spikiestTrain(scene: Scene, range: SampleRange): Seed | undefined {
  return sourcesIn(scene, range, 2, false)
    .map((source) => trackSource(source, range.start, FOR_ANY_RHYTHM))
    .filter(({ beats }) => !followsMother(beats, scene.maternal))
    .sort((a, b) => b.score - a.score)
    .at(0);
}

/** First guesses at the fetal beats in a stretch. */
export interface Seeds {
  /** From its middle only, which is enough for a clear fetus. */
  quick(): number[][];
  careful(): number[][];
  /** Of a steady rhythm too faint to be seen beat by beat. */
  faint(): number[][];
}

export function seedsIn(scene: Scene, range: SampleRange): Seeds {
  const length = range.end - range.start;
  const start = (range.start + range.end - QUICK_LOOK) >> 1;
  const middle = { start, end: start + QUICK_LOOK };
  let sources: Float32Array[] | undefined;
  const best = (listening: Listening, count: number): number[][] =>
    bestSeeds(scene, (sources ??= sourcesIn(scene, range, 4, true)), range.start, listening, count);
  return {
    quick: () =>
      length > 1.5 * QUICK_LOOK ? bestSeeds(scene, sourcesIn(scene, middle, 1, false), start, FOR_ANY_RHYTHM, 1) : [],
    careful: () => best(FOR_ANY_RHYTHM, CAREFUL_GUESSES),
    faint: () => (length >= FAINT_LOOK ? best(FOR_FAINT_BEATS, FAINT_GUESSES) : []),
  };
}
