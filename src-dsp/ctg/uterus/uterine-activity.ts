import type { Channel } from '../../model/channel.ts';
import { TRACE_RATE_HZ, type TraceSource, unknownTrace } from '../../model/ctg.ts';
import { clamp, mean } from '../../signal/statistics.ts';
import { Binner } from '../binner.ts';
import { GrowingSeries } from '../growing-series.ts';
import { knownValues, movingMean, movingQuantile, stretch } from '../series.ts';
import { BandPower } from './band-power.ts';

type Described = Pick<Channel, 'role' | 'rateHz'>;

/** More leads add memory and little else. */
const MAX_EHG_LEADS = 8;
const MIN_EHG_RATE_HZ = 4;
const SMOOTHING_REACH_SECONDS = 15;
const REST_REACH_SECONDS = 300;

export interface UterineTrace {
  uc: Float32Array;
  /** Why nothing is drawn, where that is so. */
  ucNote: string | null;
}

/** Uterine activity from the best sensor that a recording has. It is fed piece by piece, live or from a file. */
export class UterineActivity {
  readonly source: TraceSource | null;
  /** The channels that `push` takes, in its order. */
  readonly channelIndexes: number[];
  private readonly bands: BandPower[] = [];
  private readonly toco: { binner: Binner; series: GrowingSeries } | undefined;

  constructor(channels: readonly Described[]) {
    const withRole = (role: string, minRateHz = 0): number[] =>
      channels.flatMap((channel, c) => (channel.role === role && channel.rateHz >= minRateHz ? [c] : []));
    const [toco] = withRole('toco');
    const ehg = withRole('ehg', MIN_EHG_RATE_HZ);
    this.channelIndexes =
      toco !== undefined ? [toco] : (ehg.length ? ehg : withRole('abdominal', MIN_EHG_RATE_HZ)).slice(0, MAX_EHG_LEADS);
    this.source = toco !== undefined ? 'toco' : this.channelIndexes.length ? 'ehg' : null;
    if (toco === undefined) this.bands = this.channelIndexes.map((c) => new BandPower(channels[c].rateHz));
    else this.toco = { binner: new Binner(channels[toco].rateHz, TRACE_RATE_HZ), series: new GrowingSeries() };
  }

  /** The next samples of each of `channelIndexes`, as `toSignal` gives them. */
  push(signals: readonly Float32Array[]): void {
    this.toco?.series.append(this.toco.binner.push(signals[0]));
    this.bands.forEach((band, b) => band.push(signals[b]));
  }

  /** `length` samples at 4 Hz from `firstIndex`. The last few minutes are refined as more signal comes. */
  trace(length: number, firstIndex = 0): UterineTrace {
    const uc = unknownTrace(length);
    if (!this.source) return { uc, ucNote: 'The recording has no channel that shows the uterus.' };
    uc.set((this.toco?.series.values ?? this.envelope()).subarray(firstIndex, firstIndex + length));
    return { uc, ucNote: null };
  }

  private envelope(): Float32Array {
    const leads = this.bands.map((band) => {
      const power = movingMean(band.power.values, SMOOTHING_REACH_SECONDS, 0.5);
      const rest = movingQuantile(power, REST_REACH_SECONDS, 0.2);
      return power.map((value, s) => Math.sqrt(value / rest[s]));
    });
    const units = leads[0].map((_, s) =>
      clamp(10 + 30 * Math.log2(mean(knownValues(Float32Array.from(leads, (lead) => lead[s])))), 0, 100),
    );
    return stretch(units, TRACE_RATE_HZ, units.length * TRACE_RATE_HZ);
  }
}
