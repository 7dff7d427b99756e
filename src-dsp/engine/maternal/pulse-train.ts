import { bandPass } from '../../signal/biquad.ts';
import { movingMean, windowOf } from '../../signal/moving-mean.ts';
import { scratch32 } from '../../signal/scratch.ts';
import { clamp, median, quantile } from '../../signal/statistics.ts';
import type { FoundBeat } from '../common/found-beat.ts';
import { filterLead, type Lead } from '../common/lead.ts';
import { averageBeat } from '../common/template.ts';
import { samplesIn, rangesOf, WORK_RATE_HZ } from '../common/timebase.ts';
import { intervalsOf } from '../common/timing.ts';
import { type Candidate, type Chain, positionsOf, type Rhythm, track } from '../common/tracker.ts';
import { addSquares, blockNoises, correlate, dot, findPeaks, noiseLevel, peakOffset } from '../common/waves.ts';

/** A match earns this for each unit of height above the even point. */
const REWARD_SLOPE = 22;
const EVEN_HEIGHT = 0.48;

const QRS_BAND = bandPass(2, 5, 22, WORK_RATE_HZ);
const QRS_REACH = samplesIn(0.06);
const BLOCK = samplesIn(2);
/** A peak this many times the noise is as plain as can be; noise alone reaches about 3. */
const PLAIN_CONTRAST = 12;
const RHYTHM: Rhythm = {
  shortest: samplesIn(0.26),
  longest: samplesIn(2),
  typical: samplesIn(0.75),
  slowCost: 0,
  variability: 0.05,
  beatCost: 0.5,
  jumpCost: 2.5,
  restartCost: 7,
  stopCost: 0,
  beam: 9,
};

/** In a steady oscillation, such as leftover hum, the output between the peaks is as large as at them. */
const MOST_NOISE = 0.7;

interface MaternalBeat extends Candidate {
  /** Its size against the average beat. */
  height: number;
}

/** The largest value of each block: nearly always a beat. */
function blockPeaks(trace: Float32Array): number[] {
  const peaks: number[] = [];
  for (let start = 0; start < trace.length; start += BLOCK) {
    let peak = 0;
    for (let i = start, end = Math.min(trace.length, start + BLOCK); i < end; i++)
      peak = Math.max(peak, Math.abs(trace[i]));
    peaks.push(peak);
  }
  return peaks;
}

/** For each block, whether its pulses stand out nearly as well as in the best blocks. Others teach nothing. */
function tellingBlocks(peaks: number[][], noises: number[][]): boolean[] {
  const contrasts = peaks[0].map((_, block) =>
    Math.max(...peaks.map((own, c) => Math.min(PLAIN_CONTRAST, own[block] / noises[c][block] || 0))),
  );
  const least = 0.6 * quantile(contrasts, 0.9);
  return contrasts.map((contrast) => contrast >= least);
}

/** A first guess from the energy of all leads, each counting by how far its pulses stand out. */
function guessFromEnergy(bands: readonly Lead[], heights: readonly number[], noises: readonly number[]): number[] {
  const energy = scratch32(bands[0].signal.length);
  bands.forEach(({ signal }, c) => {
    if (!heights[c] || !noises[c]) return;
    const weight = Math.min(heights[c] / noises[c], PLAIN_CONTRAST) ** 2;
    addSquares(energy, signal, weight / heights[c] ** 2, 2 * heights[c] ** 2);
  });
  const envelope = movingMean(movingMean(energy, windowOf(samplesIn(0.028))), windowOf(samplesIn(0.02)));
  const peaks = blockPeaks(envelope);
  const tops = peaks.map((_, block) => median(peaks.slice(Math.max(0, block - 3), block + 4)));
  const candidates = findPeaks(envelope, 0, samplesIn(0.1))
    .map((position) => ({ position, share: envelope[position] / tops[Math.floor(position / BLOCK)] }))
    .filter(({ share }) => share > 0.1)
    .map(({ position, share }) => ({ position, reward: 10 * (Math.min(1, share) - 0.35) }));
  return positionsOf(track(candidates, RHYTHM));
}

/** Adds one lead's match with its average beat to `output`, and what such a beat would give to `expected`. */
function addMatch(
  output: Float32Array,
  expected: Float32Array,
  band: Lead,
  variances: readonly number[],
  beats: readonly number[],
): void {
  const template = averageBeat(band, beats, QRS_REACH);
  const energy = dot(template, template);
  if (!energy) return;
  const taps = new Float64Array(template.length);
  for (const range of rangesOf(band.usable)) {
    for (let start = range.start; start < range.end;) {
      const block = Math.floor(start / BLOCK);
      const end = Math.min(range.end, (block + 1) * BLOCK);
      // A very clean lead still varies from beat to beat, and must not outvote all others.
      const weight = 1 / (variances[block] + 0.002 * energy);
      for (let k = 0; k < taps.length; k++) taps[k] = weight * template[k];
      correlate(output, band.signal, taps, start, end);
      for (; start < end; start++) expected[start] += weight * energy;
    }
  }
}

/** The output of a filter matched to the average beat: 1 at such a beat, whichever leads are usable there. */
function matchBeats(bands: readonly Lead[], variances: number[][], beats: readonly number[]): Float32Array {
  const { length } = bands[0].signal;
  const output = scratch32(length);
  const expected = scratch32(length);
  bands.forEach((band, c) => addMatch(output, expected, band, variances[c], beats));
  for (let i = 0; i < length; i++) output[i] = expected[i] ? output[i] / expected[i] : 0;
  // A beat that the record's start or end cuts through has lost part of its energy.
  for (let i = 0; i < Math.min(QRS_REACH, length); i++) {
    const kept = 0.6 + (0.4 * i) / QRS_REACH;
    output[i] /= kept;
    output[length - 1 - i] /= kept;
  }
  return output;
}

function trackMatches(output: Float32Array): Chain<MaternalBeat>[] {
  const candidates = findPeaks(output, 0.2, samplesIn(0.1)).map((i) => ({
    position: i + peakOffset(output[i - 1], output[i], output[i + 1]),
    height: output[i],
    reward: clamp(REWARD_SLOPE * (output[i] - EVEN_HEIGHT), -5, 11) - clamp(6 * (output[i] - 1.5), 0, 8),
  }));
  return track(candidates, RHYTHM);
}

/** The matched filter's noise around each block; a beat is 1. */
function outputNoise(output: Float32Array): number[] {
  const levels: number[] = [];
  for (let start = 0; start < output.length; start += BLOCK) {
    const end = Math.min(output.length, start + 1.5 * BLOCK);
    levels.push(noiseLevel(output, end - 2 * BLOCK, end, 5));
  }
  return levels;
}

/** The strongest train of wide complexes, where it stands out of the noise. Known beats spare the first guess. */
export function findPulseTrain(leads: readonly Lead[], known: readonly number[]): FoundBeat[] {
  const bands = leads.map((lead) => filterLead(QRS_BAND, lead));
  const peaks = bands.map(({ signal }) => blockPeaks(signal));
  const noises = bands.map(({ signal }) => blockNoises(signal, BLOCK));
  const isTelling = tellingBlocks(peaks, noises);
  const usualOf = (values: number[]): number =>
    median(values.filter((value, block) => value > 0 && isTelling[block])) || 0;
  const usualNoises = noises.map(usualOf);
  const variances = noises.map((levels, c) => levels.map((level) => Math.max(level, usualNoises[c]) ** 2));
  const match = (beats: readonly number[]): Float32Array => {
    const telling = beats.filter((beat) => isTelling[Math.floor(beat / BLOCK)]);
    return matchBeats(bands, variances, telling.length ? telling : beats);
  };
  const output = match(
    known.length ? known : positionsOf(trackMatches(match(guessFromEnergy(bands, peaks.map(usualOf), usualNoises)))),
  );
  const chains = trackMatches(output);
  const noise = outputNoise(output);
  const usualInterval = median(intervalsOf(positionsOf(chains)));
  return chains.flatMap(({ beats }) => {
    const blocks = beats.map(({ position }) => Math.floor(position / BLOCK));
    const isClear = blocks.map((block) => noise[block] < (isTelling[block] ? MOST_NOISE : MOST_NOISE / 2));
    return beats.flatMap(({ position, height }, i) => {
      if (!isClear[i]) return [];
      // Amid noise an odd interval is likelier a false or a missed beat than a true one.
      const isUsual = i > 0 && Math.abs((position - beats[i - 1].position) / usualInterval - 1) < 0.25;
      const follows = i > 0 && isClear[i - 1] && (isUsual || (isTelling[blocks[i]] && isTelling[blocks[i - 1]]));
      return [{ position, confidence: clamp(1.25 - Math.abs(height - 1), 0.25, 1), follows }];
    });
  });
}
