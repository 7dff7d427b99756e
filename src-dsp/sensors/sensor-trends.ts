import { GrowingSeries } from '../trace/growing-series.ts';
import type { Channel } from '../model/channel.ts';
import { unknownTrace } from '../model/ctg.ts';
import type { SensorTraces, SensorTrend } from '../model/sensors.ts';
import { DOPPLER } from './doppler.ts';
import { PULSE } from './pulse.ts';
import { RateTracker, type Sensor } from './rate-tracker.ts';

/** Of a pulse sensor's two lights, the infrared has the stronger pulse. */
const PREFERRED_LABEL = /\bIR\b/i;

/** Heart rates from a recording's Doppler probe and pulse sensor. It is fed piece by piece, live or from a file. */
export class SensorTrends {
  /** The channels that `push` takes, in its order. */
  readonly channelIndexes: number[] = [];
  private readonly trackers: RateTracker<SensorTrend>[] = [];
  private readonly series = new Map<SensorTrend, GrowingSeries>();

  constructor(channels: readonly Pick<Channel, 'label' | 'role' | 'rateHz'>[]) {
    for (const sensor of [DOPPLER, PULSE] as Sensor[]) {
      const usable = channels.filter(({ role, rateHz }) => role === sensor.role && rateHz >= sensor.minRateHz);
      const channel = usable.find(({ label }) => PREFERRED_LABEL.test(label)) ?? usable.at(0);
      if (!channel) continue;
      this.channelIndexes.push(channels.indexOf(channel));
      this.trackers.push(new RateTracker(sensor, channel.rateHz));
      for (const trend of Object.keys(sensor.methods)) this.series.set(trend as SensorTrend, new GrowingSeries());
    }
  }

  /** The next samples of each of `channelIndexes`, as `toSignal` gives them. */
  push(signals: readonly Float32Array[]): void {
    this.trackers.forEach((tracker, t) => {
      for (const [trend, rates] of tracker.push(signals[t])) this.series.get(trend)?.append(rates);
    });
  }

  /** `length` samples from `firstIndex` of each trend that there is a sensor for. */
  traces(length: number, firstIndex = 0): SensorTraces {
    const traces: SensorTraces = {};
    for (const [trend, { values }] of this.series) {
      (traces[trend] = unknownTrace(length)).set(values.subarray(firstIndex, firstIndex + length));
    }
    return traces;
  }
}
