import { type Channel, microvoltsPerUnit } from '../../model/channel.ts';
import { TRACE_RATE_HZ } from '../../model/ctg.ts';
import { quantile } from '../../signal/statistics.ts';
import { Binner } from '../../trace/binner.ts';
import { GrowingSeries } from '../../trace/growing-series.ts';
import { knownValues } from '../../trace/series.ts';
import { octavesAboveRest, REST_UNITS, toRelativeUnits } from './envelope.ts';

export interface UterineSensor {
  push(signals: readonly Float32Array[]): void;
  /** The trace at 4 Hz from a whole second to the newest sample, or the reason why there is none. */
  traceFrom(second: number): Float32Array | string;
}

/** Less of a trace than this is too little to judge a sensor by. */
export const MIN_JUDGED_SECONDS = 20;

const MUSCLE_REACH_SECONDS = 5;
/** A signal is taken for raw where its spread swings this much further than its level. */
const RAW_SWING = { factor: 2, octaves: 0.25 };
const REST_QUANTILE = 0.1;

const restOf = (values: Float32Array): number => quantile(knownValues(values), REST_QUANTILE);

/** A muscle sensor gives either the raw signal, whose spread grows in a contraction, or its envelope, whose level does. */
export class MuscleSensor implements UterineSensor {
  private readonly binners: Binner[];
  private readonly levels = new GrowingSeries();
  private readonly squares = new GrowingSeries();
  private last = NaN;

  constructor({ rateHz }: Pick<Channel, 'rateHz'>) {
    this.binners = [new Binner(rateHz, 1), new Binner(rateHz, 1)];
  }

  push([signal]: readonly Float32Array[]): void {
    // From sample to sample, so that an offset drops out.
    const steps = signal.map((value, i) => (value - (i ? signal[i - 1] : this.last)) ** 2);
    this.last = signal.at(-1) ?? this.last;
    this.levels.append(this.binners[0].push(signal));
    this.squares.append(this.binners[1].push(steps));
  }

  traceFrom(second: number): Float32Array {
    const [levels, squares] = [this.levels, this.squares].map(({ values }) => values.subarray(second));
    const isEnvelope = restOf(levels) > Math.sqrt(restOf(squares));
    const spread = octavesAboveRest(squares, MUSCLE_REACH_SECONDS);
    if (!isEnvelope) return toRelativeUnits(spread);
    const level = octavesAboveRest(
      levels.map((value) => value * value),
      MUSCLE_REACH_SECONDS,
    );
    // A raw signal on a steady offset passes for an envelope, so the one that moves more is taken.
    const swingOf = (octaves: Float32Array): number => quantile(knownValues(octaves), 0.95) || 0;
    return toRelativeUnits(swingOf(spread) > RAW_SWING.factor * swingOf(level) + RAW_SWING.octaves ? spread : level);
  }
}

/** A monitor's toco runs from 0 to 100, or a little over. */
const MAX_TOCO_UNITS = 300;
/** Where the strongest contractions of a trace in other units are put. */
const SCALED_PEAK_UNITS = 80;

/** A pressure sensor. A monitor's own units are kept; volts and converter counts are scaled to the paper. */
export class Toco implements UterineSensor {
  private readonly binner: Binner;
  private readonly series = new GrowingSeries();
  private readonly isVoltage: boolean;

  constructor({ rateHz, unit }: Pick<Channel, 'rateHz' | 'unit'>) {
    this.binner = new Binner(rateHz, TRACE_RATE_HZ);
    this.isVoltage = microvoltsPerUnit(unit) !== undefined;
  }

  push([signal]: readonly Float32Array[]): void {
    this.series.append(this.binner.push(signal));
  }

  traceFrom(second: number): Float32Array | string {
    const trace = this.series.values.subarray(second * TRACE_RATE_HZ);
    const known = knownValues(trace);
    const isFlat = known.length > MIN_JUDGED_SECONDS * TRACE_RATE_HZ && known.every((value) => value === known[0]);
    if (isFlat) return 'The toco trace is flat: the sensor may not have been connected.';
    const [rest, peak] = [0.2, 0.99].map((share) => quantile(known, share));
    if (!this.isVoltage && peak <= MAX_TOCO_UNITS) return trace;
    const gain = (SCALED_PEAK_UNITS - REST_UNITS) / (peak - rest || Infinity);
    return trace.map((value) => Math.min(100, Math.max(0, REST_UNITS + gain * (value - rest))));
  }
}
