import { Binner } from '../trace/binner.ts';
import type { ChannelRole } from '../model/channel.ts';
import { TRACE_RATE_HZ } from '../model/ctg.ts';
import type { SensorTrend } from '../model/sensors.ts';
import type { Biquad } from '../signal/biquad.ts';
import { GapFilter } from '../signal/gap-filter.ts';

/** How a sensor's samples become a slow feature, and a window of that a heart rate. */
export interface Sensor<Trend extends SensorTrend = SensorTrend> {
  role: ChannelRole;
  minRateHz: number;
  band(rateHz: number): Biquad[];
  isRectified: boolean;
  featureRateHz: number;
  windowSeconds: { least: number; most: number };
  /** Each gives beats a minute, or NaN. */
  methods: Record<Trend, (window: Float32Array) => number>;
}

/** The trace repeats each estimate once: windows seconds long change little in a quarter of one. */
const ESTIMATE_RATE_HZ = 2;

/** Follows one sensor. Each rate comes from the few seconds before it, and never from across a gap. */
export class RateTracker<Trend extends SensorTrend> {
  private readonly sensor: Sensor<Trend>;
  private readonly filter: GapFilter;
  private readonly binner: Binner;
  private readonly window: Float32Array;
  private featureCount = 0;
  private unbrokenCount = 0;

  constructor(sensor: Sensor<Trend>, rateHz: number) {
    this.sensor = sensor;
    this.filter = new GapFilter(sensor.band(rateHz));
    this.binner = new Binner(rateHz, sensor.featureRateHz);
    this.window = new Float32Array(sensor.windowSeconds.most * sensor.featureRateHz);
  }

  /** The next values of each method's 4 Hz trace. Any chunking gives the same. */
  push(samples: Float32Array): [Trend, Float32Array][] {
    const { methods, isRectified, featureRateHz, windowSeconds } = this.sensor;
    const filtered = this.filter.run(samples.slice());
    const trends = (Object.keys(methods) as Trend[]).map((trend) => ({ trend, rates: [] as number[] }));
    for (const feature of this.binner.push(isRectified ? filtered.map(Math.abs) : filtered)) {
      this.window.copyWithin(0, 1)[this.window.length - 1] = feature;
      this.unbrokenCount = Number.isNaN(feature) ? 0 : this.unbrokenCount + 1;
      if (++this.featureCount % (featureRateHz / ESTIMATE_RATE_HZ) !== 0) continue;
      const isEnough = this.unbrokenCount >= windowSeconds.least * featureRateHz;
      for (const { trend, rates } of trends) {
        const bpm = isEnough ? methods[trend](this.window.subarray(-this.unbrokenCount)) : NaN;
        for (let i = 0; i < TRACE_RATE_HZ / ESTIMATE_RATE_HZ; i++) rates.push(bpm);
      }
    }
    return trends.map(({ trend, rates }) => [trend, Float32Array.from(rates)]);
  }
}
