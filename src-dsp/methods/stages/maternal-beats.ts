import { correlate } from '../../signal/convolution.ts';
import { mean } from '../../signal/statistics.ts';
import { samplesIn, type Trace } from '../method.ts';
import { PERIODS, steadiness } from './rhythm.ts';
import { rollingMeanPeaks } from './rolling-peaks.ts';
import { meanBeat } from './template.ts';
import { addScaled, indexOfMaximum, keepBand, movingMean, squared, typicalPeak } from './traces.ts';

const QRS_SAMPLES = samplesIn(100);
/** The mother's QRS is twice as wide as the fetus's, so she leads by most at the low end. */
const ENERGY_BAND_HZ = [5, 18] as const;
const MATCH_BAND_HZ = [5, 35] as const;

const maternalPeaks = (samples: Float32Array): number[] =>
  rollingMeanPeaks(samples, 'maternal', (beats) => steadiness(beats, 'maternal'));

/** The mother's R waves, for methods whose description takes them as given: QRS energy, then a matched filter. */
export function findMaternalBeats(leads: readonly Trace[]): number[] {
  const count = leads[0].samples.length;
  const energy = new Float32Array(count);
  const weights = leads.map(({ samples }) => {
    const own = movingMean(squared(keepBand(samples, ...ENERGY_BAND_HZ)), QRS_SAMPLES);
    const weight = 1 / (mean(own) + typicalPeak(own, PERIODS.maternal.longest) / 10);
    addScaled(energy, own, weight);
    return weight;
  });
  const rough = maternalPeaks(energy.map(Math.sqrt));

  const match = new Float32Array(count);
  const shape = new Float32Array(2 * QRS_SAMPLES + 1);
  leads.forEach(({ samples }, l) => {
    const band = keepBand(samples, ...MATCH_BAND_HZ);
    const template = meanBeat(band, rough, QRS_SAMPLES, shape.length);
    addScaled(match, correlate(band, template, QRS_SAMPLES), weights[l]);
    addScaled(shape, squared(template), weights[l]);
  });
  const toRWave = indexOfMaximum(shape, 0, shape.length) - QRS_SAMPLES;
  return maternalPeaks(match)
    .map((beat) => beat + toRWave)
    .filter((beat) => beat >= 0 && beat < count);
}
