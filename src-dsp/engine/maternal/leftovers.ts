import { movingMean, windowOf } from '../../signal/moving-mean.ts';
import { scratch32 } from '../../signal/scratch.ts';
import type { Lead } from '../common/lead.ts';
import { type Shape, shapeOf, type Train } from '../common/shape.ts';
import { averageBeat } from '../common/template.ts';
import { samplesIn, WORK_RATE_HZ } from '../common/timebase.ts';
import { addSquares, correlate, dot, findPeaks, noiseLevel, peakOffset } from '../common/waves.ts';

const REACH = samplesIn(0.06);
const ALIGN_REACH = samplesIn(0.04);
/** What is left after cancelling counts as a complex from this share of the mother's own energy. */
const LEAST_ENERGY_SHARE = 0.12;
/** And only if it stands this far above the noise, in power. */
const LEAST_POWER_RATIO = 8;
const LEAST_LIKENESS = 0.8;
const FEWEST_ALIKE = 3;

function frequencyAt(leads: readonly Lead[], weights: readonly number[], position: number): number {
  let energy = 0;
  let slopeEnergy = 0;
  leads.forEach(({ signal }, c) => {
    for (let i = Math.max(1, position - REACH); i <= Math.min(signal.length - 1, position + REACH); i++) {
      energy += weights[c] * signal[i] ** 2;
      slopeEnergy += weights[c] * (signal[i] - signal[i - 1]) ** 2;
    }
  });
  return (Math.asin(Math.sqrt(slopeEnergy / energy) / 2) * WORK_RATE_HZ) / Math.PI;
}

/** Moves each complex to where it best fits their average, and says how like it they are, up to 1. */
function align(
  leads: readonly Lead[],
  weights: readonly number[],
  positions: readonly number[],
  power: Float32Array,
): { position: number; likeness: number }[] {
  const templates = leads.map((lead) => averageBeat(lead, positions, REACH));
  const taps = templates.map((template, c) => Float64Array.from(template, (value) => weights[c] * value));
  const templateEnergy = templates.reduce((sum, template, c) => sum + weights[c] * dot(template, template), 0);
  const output = scratch32(power.length);
  return positions.map((position) => {
    const start = Math.max(1, Math.round(position) - ALIGN_REACH);
    const end = Math.min(output.length - 1, start + 2 * ALIGN_REACH);
    output.fill(0, start - 1, end + 1);
    leads.forEach(({ signal }, c) => correlate(output, signal, taps[c], start - 1, end + 1));
    let top = start;
    for (let i = start; i < end; i++) if (output[i] > output[top]) top = i;
    const likeness = output[top] / Math.sqrt(templateEnergy * power[top] * (2 * REACH + 1));
    return { position: top + peakOffset(output[top - 1], output[top], output[top + 1]), likeness };
  });
}

/** Complexes that the mother's average beat left behind. */
export interface Leftovers {
  all: number[];
  /** Those that share one shape, if enough do. */
  alike?: Train;
}

/** Gives the large complexes in the residuals that are wider than a limit. */
export function leftoverFinder(residuals: readonly Lead[], mother: Shape): (highestHz: number) => Leftovers {
  const weights = residuals.map(({ signal }) => 1 / (noiseLevel(signal) || Infinity) ** 2);
  const squares = scratch32(residuals[0].signal.length);
  residuals.forEach(({ signal }, c) => addSquares(squares, signal, weights[c]));
  const power = movingMean(squares, windowOf(REACH));
  const motherPower = mother.powers.reduce((sum, own, c) => sum + weights[c] * own, 0);
  const floor = Math.max(LEAST_ENERGY_SHARE * motherPower, LEAST_POWER_RATIO * residuals.length);
  const peaks = findPeaks(movingMean(power, windowOf(samplesIn(0.02))), floor, samplesIn(0.22));
  const frequencies = peaks.map((peak) => frequencyAt(residuals, weights, peak));

  return (highestHz) => {
    const found = peaks.filter((_, p) => frequencies[p] < highestHz + 2);
    if (found.length < FEWEST_ALIKE) return { all: found };
    const rough = align(residuals, weights, found, power).map(({ position }) => position);
    const aligned = align(residuals, weights, rough, power);
    const beats = aligned.filter(({ likeness }) => likeness > LEAST_LIKENESS).map(({ position }) => position);
    if (beats.length < FEWEST_ALIKE) return { all: found };
    const shape = shapeOf(residuals, beats);
    // Noise makes single beats of a large fetus look wide, but not their average.
    return shape.frequencyHz > highestHz
      ? { all: [] }
      : { all: aligned.map(({ position }) => position), alike: { beats, shape } };
  };
}
