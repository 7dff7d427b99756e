import { bandPass, type Biquad, BiquadFilter } from '../../signal/biquad.ts';
import { Binner } from '../binner.ts';
import { GrowingSeries } from '../growing-series.ts';

/** Fast enough that little of the ECG folds into the uterine band. */
const WORK_RATE_HZ = 20;
/** Above breathing and below the mother's heart rate. */
const UTERINE_BAND_HZ = [0.34, 1] as const;

/** One lead's power in the uterine band, in µV², a value a second. */
export class BandPower {
  readonly power = new GrowingSeries();
  private readonly decimator: Binner;
  private readonly perSecond: Binner;
  private readonly sections: Biquad[];
  private filter: BiquadFilter;

  constructor(rateHz: number) {
    const workRateHz = Math.min(rateHz, WORK_RATE_HZ);
    this.decimator = new Binner(rateHz, workRateHz);
    this.perSecond = new Binner(workRateHz, 1);
    this.sections = bandPass(4, ...UTERINE_BAND_HZ, workRateHz);
    this.filter = new BiquadFilter(this.sections);
  }

  push(microvolts: Float32Array): void {
    const slow = this.decimator.push(microvolts);
    for (let start = 0; start < slow.length;) {
      let end = start;
      while (end < slow.length && !Number.isNaN(slow[end])) end++;
      this.filter.run(slow.subarray(start, end));
      // A lead comes back from a gap at another offset, which must not ring through the filter.
      if (end < slow.length) this.filter = new BiquadFilter(this.sections);
      start = end + 1;
    }
    this.power.append(this.perSecond.push(slow.map((value) => value * value)));
  }
}
