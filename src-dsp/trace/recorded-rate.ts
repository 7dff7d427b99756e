import { Binner } from './binner.ts';
import { GrowingSeries } from './growing-series.ts';
import { isHeartRate } from './rates.ts';
import { TRACE_RATE_HZ, unknownTrace } from '../model/ctg.ts';

/** A heart rate that a monitor has already worked out, brought to 4 Hz. Its 0 means signal loss. */
export class RecordedRate {
  private readonly binner: Binner;
  private readonly series = new GrowingSeries();

  constructor(rateHz: number) {
    this.binner = new Binner(rateHz, TRACE_RATE_HZ);
  }

  push(bpm: Float32Array): void {
    this.series.append(this.binner.push(bpm.map((value) => (isHeartRate(value) ? value : NaN))));
  }

  trace(length: number): Float32Array {
    const trace = unknownTrace(length);
    trace.set(this.series.values.subarray(0, length));
    return trace;
  }
}
