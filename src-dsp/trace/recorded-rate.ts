import { Binner } from './binner.ts';
import { GrowingSeries } from './growing-series.ts';
import { isHeartRate } from './rates.ts';
import { qualityChannelOf } from '../devices/monitor.ts';
import type { Channel } from '../model/channel.ts';
import { TRACE_RATE_HZ, unknownTrace } from '../model/ctg.ts';

const RED_QUALITY = 0;

/** A heart rate that a monitor has already worked out, brought to 4 Hz. Its 0 means signal loss, as does its red light. */
export class RecordedRate {
  /** The channels that `push` takes, in its order: the rate, and its quality where that was recorded. */
  readonly channelIndexes: number[];
  private readonly binner: Binner;
  private readonly series = new GrowingSeries();

  constructor(channels: readonly Channel[], index: number) {
    this.channelIndexes = [index, qualityChannelOf(channels, index)].filter((c) => c >= 0);
    this.binner = new Binner(channels[index].rateHz, TRACE_RATE_HZ);
  }

  push([bpm, quality]: readonly Float32Array[]): void {
    const trusted = bpm.map((value, i) => (isHeartRate(value) && quality?.[i] !== RED_QUALITY ? value : NaN));
    this.series.append(this.binner.push(trusted));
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
): { trace?: Float32Array; second?: Float32Array; warnings: string[] } {
  const traces = channels.map(({ label, rate }) => {
    const trace = rate.trace(length);
    return { label, trace, seconds: trace.filter(Number.isFinite).length / TRACE_RATE_HZ };
  });
  const most = Math.max(...traces.map(({ seconds }) => seconds));
  const chosen = traces.find(({ seconds }) => 2 * seconds >= most);
  const leastSeconds = Math.min(MIN_SECOND_TRACE_SECONDS, most / 4);
  const unread = traces.filter((one) => one !== chosen && one.seconds > leastSeconds);
  return {
    trace: chosen?.trace,
    second: unread.at(0)?.trace,
    warnings: unread.map(
      ({ label }) => `The rate shown is ${chosen?.label}. ${label} holds a rate too, which is not read.`,
    ),
  };
}
