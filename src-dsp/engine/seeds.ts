import { bandPass } from '../signal/biquad.ts';
import { filterLead } from './condition.ts';
import { allowForLeftovers } from './evidence.ts';
import { FETAL_RHYTHM } from './rhythm.ts';
import type { Scene } from './scene.ts';
import { samplesIn, type Span, WORK_RATE_HZ } from './timebase.ts';
import { chainScore, positionsOf, track } from './tracker.ts';
import { T } from './tune.ts';
import { addScaled, dot, findPeaks, movingMean } from './waves.ts';
const K_sf = T('sf', 1.2);
const K_sa = T('sa', 2.5);
const K_sz = T('sz', 1.5);

const SEED_BAND = bandPass(2, T('slo', 14), T('shi', 50), WORK_RATE_HZ);
const SEED_RHYTHM = { ...FETAL_RHYTHM, beatCost: FETAL_RHYTHM.beatCost - T('sb', 1) };

export interface Seed {
  beats: number[];
  score: number;
}

/** Uncorrelated mixtures of the signals, of unit variance. */
function decorrelate(signals: readonly Float32Array[]): Float32Array[] {
  const mixtures: Float32Array[] = [];
  for (const signal of signals) {
    const rest = signal.slice();
    for (const mixture of mixtures) addScaled(rest, mixture, -dot(rest, mixture) / rest.length);
    const energy = dot(rest, rest);
    if (!(energy > 1e-6 * dot(signal, signal))) continue;
    const scale = Math.sqrt(rest.length / energy);
    for (let i = 0; i < rest.length; i++) rest[i] *= scale;
    mixtures.push(rest);
  }
  return mixtures;
}

/** The mixtures along which the energy's peaks line up best, each at right angles to those before it. */
function spikiestMixtures(white: readonly Float32Array[], peaks: readonly number[]): Float32Array[] {
  const points = peaks.map((i) => Float64Array.from(white, (signal) => signal[i]));
  const directions: Float64Array[] = [];
  const pull = (direction: Float64Array): { next: Float64Array; fit: number } => {
    const next = new Float64Array(white.length);
    let fit = 0;
    for (const point of points) {
      const along = dot(point, direction);
      const weight = along ** 3 / (1 + (along * along) / 16) ** 2;
      fit += weight * along;
      for (let c = 0; c < next.length; c++) next[c] += weight * point[c];
    }
    for (const earlier of directions) {
      const overlap = dot(next, earlier);
      for (let c = 0; c < next.length; c++) next[c] -= overlap * earlier[c];
    }
    const size = Math.sqrt(dot(next, next)) || 1;
    return { next: next.map((value) => value / size), fit };
  };
  while (directions.length < Math.min(4, white.length)) {
    const tries = white.map((_, axis) => {
      let step = { next: Float64Array.from(white, (_, c) => Number(c === axis)) as Float64Array, fit: 0 };
      for (let i = 0; i < 6; i++) step = pull(step.next);
      return step;
    });
    directions.push(tries.reduce((best, step) => (step.fit > best.fit ? step : best)).next);
  }
  return directions.map((direction) => {
    const mixture = new Float32Array(white[0].length);
    white.forEach((signal, c) => addScaled(mixture, signal, direction[c]));
    return mixture;
  });
}

/** The source in units of its local spread, which is larger where the mother's leftovers are. */
function standardize(source: Float32Array, maternal: readonly number[]): Float32Array {
  const sizes = new Float32Array(source.length);
  for (let i = 0; i < source.length; i++) sizes[i] = Math.abs(source[i]);
  const noise = movingMean(sizes, samplesIn(0.5));
  for (let i = 0; i < source.length; i++) noise[i] = 1.25 * noise[i] + 1e-6;
  allowForLeftovers(source, noise, maternal);
  for (let i = 0; i < source.length; i++) sizes[i] = source[i] / noise[i];
  return sizes;
}

function trackSource(scores: Float32Array, offset: number): Seed {
  const candidates = findPeaks(scores, K_sf, samplesIn(0.04)).map((i) => ({
    position: i + offset,
    reward: K_sa * (Math.min(scores[i], 4.5) - K_sz),
  }));
  const chains = track(candidates, SEED_RHYTHM);
  return {
    beats: positionsOf(chains),
    score: chains.reduce((sum, chain) => sum + chainScore(chain) - SEED_RHYTHM.restartCost, 0),
  };
}

/**
 * First guesses at the fetal beats in a stretch, in two rounds: from the spikiest mixture of the leads, which is
 * enough for a clear fetus, then from the other mixtures and each lead alone.
 */
export function* seedRounds(scene: Scene, { start, end }: Span): Generator<Seed[]> {
  const maternal = scene.maternal.map((beat) => beat - start);
  const signals = scene.leads.map(
    (lead) =>
      filterLead(SEED_BAND, { signal: lead.signal.subarray(start, end), usable: lead.usable.subarray(start, end) })
        .signal,
  );
  const seedsOf = (sources: readonly Float32Array[]): Seed[] =>
    sources
      .flatMap((source) => {
        const scores = standardize(source, maternal);
        const upright = trackSource(scores, start);
        for (let i = 0; i < scores.length; i++) scores[i] = -scores[i];
        return [upright, trackSource(scores, start)];
      })
      .filter((seed) => seed.beats.length >= 4)
      .sort((a, b) => b.score - a.score);

  const white = decorrelate(signals);
  if (!white.length) return;
  const energy = new Float32Array(end - start);
  for (const signal of white) for (let i = 0; i < energy.length; i++) energy[i] += signal[i] * signal[i];
  const { zones, zoneAt } = scene.noise;
  const peaks = findPeaks(energy, white.length, samplesIn(0.06)).filter((i) => !zones[zoneAt[start + i]]?.isNearMother);
  const mixtures = spikiestMixtures(white, peaks);
  yield seedsOf(mixtures.slice(0, 1));
  if (white.length > 1) yield seedsOf([...mixtures.slice(1), ...signals.slice(0, scene.abdominalCount)]);
}
