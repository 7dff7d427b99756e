import type { Heart } from '../../model/detection.ts';
import { filterCentred } from '../../signal/convolution.ts';
import { movingMean } from '../../signal/moving-mean.ts';
import { median } from '../../signal/statistics.ts';
import { samplesIn } from '../definition/method.ts';
import { PERIODS, periodsOf } from './rhythm.ts';
import { indexOfMaximum, squared, typicalPeak } from './traces.ts';

const DERIVATIVE = [2, 1, 0, -1, -2].map((tap) => tap / 8);
const SMOOTHING_SAMPLES = samplesIn(25);
/** Pan and Tompkins's own: a pause of this many usual periods is searched again at half the threshold. */
const SEARCH_BACK_PERIODS = 1.66;
const RECENT_PERIODS = 8;
const LEARNING_SAMPLES = samplesIn(8000);

/** Derivative, square, integration and moving average, each centred so that none delays the beats. */
export function qrsEnergy(samples: Float32Array, integrationSamples: number): Float32Array {
  return movingMean(movingMean(squared(filterCentred(samples, DERIVATIVE)), integrationSamples), SMOOTHING_SAMPLES);
}

/** The samples that are the greatest within `reach` on either side. */
export function crests(samples: Float32Array, reach: number): number[] {
  const found: number[] = [];
  for (let i = 1; i + 1 < samples.length; i++) {
    const isTop = samples[i] > samples[i - 1] && samples[i] >= samples[i + 1];
    if (isTop && indexOfMaximum(samples, i - reach, i + reach + 1) === i) found.push(i);
  }
  return found;
}

/** The peaks of the energy that pass a threshold a quarter of the way from the noise's level to the beats'. */
export function adaptiveThreshold(energy: Float32Array, heart: Heart): number[] {
  const { shortest, longest } = PERIODS[heart];
  const learn = (from: number): number => typicalPeak(energy.subarray(from, from + LEARNING_SAMPLES), longest);
  const beats: number[] = [];
  let signal = learn(0);
  let noise = 0.1 * signal;
  let passedOver: number[] = [];
  const threshold = (): number => noise + 0.25 * (signal - noise);
  const accept = (peak: number): void => {
    beats.push(peak);
    signal = 0.6 * energy[peak] + 0.4 * signal;
    passedOver = passedOver.filter((other) => other - peak >= shortest);
  };

  for (const peak of crests(energy, shortest >> 2)) {
    const pause = peak - (beats.at(-1) ?? 0);
    if (pause > SEARCH_BACK_PERIODS * usualPeriod(beats, longest)) {
      const [tallest] = passedOver.filter((other) => peak - other >= shortest).sort((a, b) => energy[b] - energy[a]);
      if (energy[tallest] > threshold() / 2) accept(tallest);
      // An artefact has lifted the level above every beat, where it would stay for good.
      else if (pause > longest) signal = Math.min(signal, learn(peak));
    }

    const last = beats.at(-1) ?? -Infinity;
    if (peak - last < shortest) {
      if (energy[peak] <= energy[last]) continue;
      beats.pop();
      accept(peak);
    } else if (energy[peak] > threshold()) accept(peak);
    else {
      noise = 0.4 * energy[peak] + 0.6 * noise;
      passedOver.push(peak);
    }
  }
  return beats;
}

function usualPeriod(beats: readonly number[], fallback: number): number {
  return median(periodsOf(beats.slice(-RECENT_PERIODS - 1))) || fallback;
}
