import type { Lead } from './lead.ts';
import { averageBeat } from './template.ts';
import { samplesIn, WORK_RATE_HZ } from './timebase.ts';
import { dot, noiseLevel } from './waves.ts';

const REACH = samplesIn(0.06);

/** The average complex of a train of beats, over all leads. */
export interface Shape {
  /** Its root-mean-square frequency: the narrower the complex, the higher. */
  frequencyHz: number;
  /** Samples from the beats' positions to its main peak. */
  peakOffset: number;
  /** Its largest deflection on each lead. */
  heights: number[];
  /** Its mean square on each lead. */
  powers: number[];
  /** Those over each lead's noise, summed, less what averaging so many beats leaves of the noise. */
  powerOverNoise: number;
}

export interface Train {
  beats: readonly number[];
  shape: Shape;
}

/** Fetal complexes in the public records measure 20 to 47 Hz; P waves, T waves and ventricular beats measure less. */
export const WIDE_HZ = 18;
/** Between the two, a complex could be either heart's. */
export const NARROW_HZ = 23.5;

export function shapeOf(leads: readonly Lead[], beats: readonly number[]): Shape {
  const templates = leads.map((lead) => averageBeat(lead, beats, REACH));
  const energy = new Float64Array(2 * REACH + 1);
  let slopeEnergy = 0;
  templates.forEach((template, c) => {
    const weight = 1 / (noiseLevel(leads[c].signal) || 1) ** 2;
    template.forEach((value, i) => {
      energy[i] += weight * value ** 2;
      if (i) slopeEnergy += weight * (value - template[i - 1]) ** 2;
    });
  });
  const total = (weigh: (value: number, i: number) => number): number =>
    energy.reduce((sum, value, i) => sum + weigh(value, i), 0);
  // A centre of mass, unlike the highest sample, does not hop between two lobes of like size.
  const peakOffset = total((value, i) => value ** 2 * (i - REACH)) / total((value) => value ** 2) || 0;
  return {
    frequencyHz: (Math.asin(Math.sqrt(slopeEnergy / total((value) => value)) / 2) * WORK_RATE_HZ) / Math.PI || 0,
    peakOffset,
    powers: templates.map((template) => dot(template, template) / template.length),
    powerOverNoise: total((value) => value) / energy.length - leads.length / beats.length,
    heights: templates.map((template) => Math.max(...template.map(Math.abs))),
  };
}
