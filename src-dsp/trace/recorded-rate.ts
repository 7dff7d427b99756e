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

/** A monitor's other socket may show a rate for a moment while nothing is plugged in. */
const MIN_SECOND_TRACE_SECONDS = 60;

/**
 * Of a monitor's channels for one heart, the first, unless another holds over twice as much signal. They are never
 * joined: they may be twins.
 */
export function chooseRecordedRate(
  channels: readonly { label: string; rate: RecordedRate }[],
  length: number,
): { trace?: Float32Array; warnings: string[] } {
  const traces = channels.map(({ label, rate }) => {
    const trace = rate.trace(length);
    return { label, trace, seconds: trace.filter(Number.isFinite).length / TRACE_RATE_HZ };
  });
  const most = Math.max(...traces.map(({ seconds }) => seconds));
  const chosen = traces.find(({ seconds }) => 2 * seconds >= most);
  const unread = traces.filter((one) => one !== chosen && one.seconds >= MIN_SECOND_TRACE_SECONDS);
  return {
    trace: chosen?.trace,
    warnings: unread.map(
      ({ label }) => `The rate shown is ${chosen?.label}. ${label} holds a rate too, which is not read.`,
    ),
  };
}
