import type { Heart } from '../../model/detection.ts';
import { type MethodOutput, samplesIn, type Stage, type Trace } from '../definition/method.ts';
import { movingMean } from '../../signal/moving-mean.ts';
import { bestOf, type Choice, fetalMerit, PERIODS } from './rhythm.ts';
import { indexOfMaximum, keepBand, mapTraces, scaled, typicalPeak } from './traces.ts';

const FETAL_QRS_BAND_HZ = [15, 60] as const;
const ROLLING_WINDOW_SAMPLES = samplesIn(750);
/** The rolling mean is raised by each of these shares of a usual peak, and the steadiest result is kept. */
const RAISES = [0.2, 0.27, 0.35, 0.43, 0.52, 0.62, 0.72];

/** Half-open ranges in which the samples exceed the threshold plus the raise. */
export function stretchesAbove(samples: Float32Array, threshold: Float32Array, raise = 0): [number, number][] {
  const stretches: [number, number][] = [];
  for (let i = 0; i < samples.length; i++) {
    const start = i;
    while (i < samples.length && samples[i] > threshold[i] + raise) i++;
    if (i > start) stretches.push([start, i]);
  }
  return stretches;
}

/** Of peaks that lie too close to be two beats, the taller stays. */
export function keepTallest(peaks: readonly number[], heights: Float32Array, refractorySamples: number): number[] {
  const kept: number[] = [];
  for (const peak of peaks) {
    const last = kept.length - 1;
    if (last < 0 || peak - kept[last] >= refractorySamples) kept.push(peak);
    else if (heights[peak] > heights[kept[last]]) kept[last] = peak;
  }
  return kept;
}

/** The maximum of each stretch above a raised rolling mean. */
export function rollingMeanPeaks(samples: Float32Array, heart: Heart, merit: (beats: number[]) => number): number[] {
  const { shortest, longest } = PERIODS[heart];
  const rollingMean = movingMean(samples, ROLLING_WINDOW_SAMPLES);
  const peak = typicalPeak(samples, longest);
  const tries = RAISES.map((raise) => {
    const stretches = stretchesAbove(samples, rollingMean, raise * peak);
    return keepTallest(
      stretches.map(([start, end]) => indexOfMaximum(samples, start, end)),
      samples,
      shortest,
    );
  });
  return bestOf(tries, merit);
}

/** Looks for fetal peaks in each trace, either way up, and keeps those most like a fetus once `complete` has seen them. */
export function pickFetalTrace(
  traces: readonly Trace[],
  maternal: readonly number[],
  complete = (beats: number[]): number[] => beats,
): Choice {
  const merit = (beats: number[]): number => fetalMerit(complete(beats), maternal);
  const picks = traces.flatMap((trace) =>
    [1, -1].map((sign) => ({ trace, beats: rollingMeanPeaks(scaled(trace.samples, sign), 'fetal', merit) })),
  );
  const { trace, beats } = bestOf(picks, (pick) => merit(pick.beats));
  return { trace, beats: complete(beats) };
}

/** Ends a method that cancels the mother in a wide band: the peaks are sought in the band of the fetal QRS. */
export function pickInResiduals(residuals: Trace[], maternal: number[], earlierStages: Stage[]): MethodOutput {
  const bands = mapTraces(residuals, (samples) => keepBand(samples, ...FETAL_QRS_BAND_HZ));
  const { trace, beats } = pickFetalTrace(bands, maternal);
  const stages = [
    ...earlierStages,
    { title: 'Mother cancelled', traces: residuals, chosen: trace.label },
    { title: 'Fetal QRS band', traces: bands, chosen: trace.label },
  ];
  return { fetal: beats, maternal, fetalEcg: residuals[bands.indexOf(trace)].samples, stages };
}
