import { GapFilter } from '../../signal/gap-filter.ts';
import { bandPass } from '../../signal/biquad.ts';
import { Binner } from '../../trace/binner.ts';
import { GrowingSeries } from '../../trace/growing-series.ts';

/** Fast enough that little of the ECG folds into the uterine band. */
const WORK_RATE_HZ = 20;
const BANDS_HZ = {
  /** The slow wave that comes with a burst. A recorder's high-pass filter takes it first. */
  slow: [0.1, 0.3],
  /** Above breathing and below the mother's heart rate. */
  burst: [0.34, 1],
  /** The mother's ECG, as a yardstick. */
  heart: [1.2, 1.9],
};
/** So many equal samples mean a flat or saturated lead. */
const STUCK_SAMPLES = 5;

type Band = keyof typeof BANDS_HZ;

/** One lead's power in three bands, in µV², a value a second; NaN where the lead is missing or stuck. */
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

  power(band: Band): Float32Array {
    return this.bands.get(band)?.series.values ?? new Float32Array(0);
  }

  push(microvolts: Float32Array): void {
    const samples = this.decimator.push(microvolts);
    for (let i = 0; i < samples.length; i++) {
      // The sample in which a lead comes off its rail is dropped too, or the step would ring like a contraction.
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
