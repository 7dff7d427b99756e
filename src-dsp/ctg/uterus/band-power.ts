import { GapFilter } from '../../signal/gap-filter.ts';
import { bandPass } from '../../signal/biquad.ts';
import { Binner } from '../../trace/binner.ts';
import { GrowingSeries } from '../../trace/growing-series.ts';

/** Fast enough that little of the ECG folds into the uterine band. */
const WORK_RATE_HZ = 20;
const BANDS_HZ = {
  /** The slow wave that comes with a burst. A recorder's high-pass filter takes it first. */
  slow: [0.1, 0.3],
  /** The burst, above breathing and below the mother's heart rate. In two parts, or the stronger, lower part would dominate. */
  low: [0.3, 0.5],
  high: [0.5, 0.8],
  /** All of the usual uterine band, to tell whether a filter has removed it. */
  whole: [0.34, 1],
  /** The mother's ECG, and the broad spectrum of a moving electrode. */
  heart: [1.2, 1.9],
};
/** So many equal samples mean a flat or saturated lead. */
const STUCK_SAMPLES = 5;

type Band = keyof typeof BANDS_HZ;

/** In µV², a value a second; NaN where the lead is missing or stuck. */
export type Powers = Record<Band | 'burst', Float32Array>;

/** One lead's power in each band. */
export class BandPower {
  private readonly decimator: Binner;
  private readonly bands: Map<string, { filter: GapFilter; perSecond: Binner; series: GrowingSeries }>;
  private last = NaN;
  private repeats = 0;

  constructor(rateHz: number) {
    const workRateHz = Math.min(rateHz, WORK_RATE_HZ);
    this.decimator = new Binner(rateHz, workRateHz);
    this.bands = new Map(
      Object.entries(BANDS_HZ).map(([band, [lowHz, highHz]]) => {
        const filter = new GapFilter(bandPass(4, lowHz, highHz, workRateHz));
        return [band, { filter, perSecond: new Binner(workRateHz, 1), series: new GrowingSeries() }];
      }),
    );
  }

  powersFrom(second: number): Powers {
    const of = (band: Band): Float32Array =>
      this.bands.get(band)?.series.values.subarray(second) ?? new Float32Array(0);
    const [low, high] = [of('low'), of('high')];
    return {
      slow: of('slow'),
      low,
      high,
      whole: of('whole'),
      heart: of('heart'),
      burst: low.map((power, s) => power + high[s]),
    };
  }

  push(microvolts: Float32Array): void {
    const samples = this.decimator.push(microvolts);
    for (let i = 0; i < samples.length; i++) {
      // The sample in which a lead comes out of saturation is dropped too, or the step would ring like a contraction.
      const wasStuck = this.repeats >= STUCK_SAMPLES;
      this.repeats = samples[i] === this.last ? this.repeats + 1 : 0;
      this.last = samples[i];
      if (wasStuck) samples[i] = NaN;
    }
    for (const { filter, perSecond, series } of this.bands.values()) {
      const filtered = filter.run(samples.slice());
      for (let i = 0; i < filtered.length; i++) filtered[i] *= filtered[i];
      series.append(perSecond.push(filtered));
    }
  }
}
