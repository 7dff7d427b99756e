import { correlate } from '../../signal/convolution.ts';
import { movingMean } from '../../signal/moving-mean.ts';
import { mean } from '../../signal/statistics.ts';
import { type MethodInput, samplesIn, type Trace } from '../definition/method.ts';
import { maternalMerit, PERIODS } from './rhythm.ts';
import { rollingMeanPeaks } from './rolling-peaks.ts';
import { meanBeat } from './template.ts';
import { addScaled, indexOfMaximum, keepBand, squared, typicalPeak } from './traces.ts';

const QRS_SAMPLES = samplesIn(100);
/** The mother's QRS is twice as wide as the fetus's, so hers dominates most at low frequencies. */
const ENERGY_BAND_HZ = [5, 18] as const;
const MATCH_BAND_HZ = [5, 35] as const;

/** The leads that show the mother best. */
export function maternalLeads({ abdominal, thoracic }: MethodInput): Trace[] {
  return thoracic.length ? thoracic : abdominal;
}

/** How well each moment matches the mean of the given beats, summed over leads; it peaks on the R wave. */
export function matchMeanBeat(leads: readonly Trace[], beats: readonly number[]): Float32Array {
  const shape = new Float32Array(2 * QRS_SAMPLES + 1);
  const parts = leads.map(({ samples }) => {
    const band = keepBand(samples, ...MATCH_BAND_HZ);
    const template = meanBeat(band, beats, QRS_SAMPLES, shape.length);
    const weight = 1 / mean(squared(band));
    addScaled(shape, squared(template), weight);
    return { band, template, weight };
  });
  const rWave = indexOfMaximum(shape, 0, shape.length);
  return parts.reduce<Float32Array>(
    (match, { band, template, weight }) => addScaled(match, correlate(band, template, rWave), weight),
    new Float32Array(leads[0].samples.length),
  );
}

/** The mother's R waves, for methods whose description takes them as given: QRS energy, then a matched filter. */
export function findMaternalBeats(input: MethodInput): number[] {
  const leads = maternalLeads(input);
  const energy = new Float32Array(leads[0].samples.length);
  for (const { samples } of leads) {
    const own = movingMean(squared(keepBand(samples, ...ENERGY_BAND_HZ)), QRS_SAMPLES);
    addScaled(energy, own, 1 / (mean(own) + typicalPeak(own, PERIODS.maternal.longest) / 10));
  }
  const rough = rollingMeanPeaks(energy.map(Math.sqrt), 'maternal', maternalMerit);
  return rollingMeanPeaks(matchMeanBeat(leads, rough), 'maternal', maternalMerit);
}
