import { Binner } from './binner.ts';
import { GrowingSeries } from './growing-series.ts';
import { isHeartRate } from './rates.ts';
import { qualityChannelOf } from '../devices/monitor.ts';
import type { AnalysisOptions } from '../model/analysis.ts';
import type { Channel } from '../model/channel.ts';
import { TRACE_RATE_HZ, unknownTrace } from '../model/ctg.ts';

const RED_QUALITY = 0;

/** A heart rate that a monitor has already worked out, brought to 4 Hz. Its 0 means signal loss, as does the quality "red". */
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
 * A monitor's channels for one heart. They are never joined: they may be twins. Known twins keep the order of their
 * channels. Otherwise the first leads unless another holds over twice as much signal, and a second counts only if it
 * holds a rate.
 */
export function chooseRecordedRates(
  channels: readonly { label: string; rate: RecordedRate }[],
  length: number,
  { fetuses, keepsChannelOrder }: Pick<AnalysisOptions, 'fetuses' | 'keepsChannelOrder'> = {},
): { traces: Float32Array[]; warnings: string[] } {
  const all = channels.map(({ label, rate }) => {
    const trace = rate.trace(length);
    return { label, trace, seconds: trace.filter(Number.isFinite).length / TRACE_RATE_HZ };
  });
  const most = Math.max(...all.map(({ seconds }) => seconds));
  const holdsRate = ({ seconds }: { seconds: number }): boolean =>
    seconds > Math.min(MIN_SECOND_TRACE_SECONDS, most / 4);
  const first = all.find((one) => fetuses === 2 || 2 * one.seconds >= most || (keepsChannelOrder && holdsRate(one)));
  if (!first) return { traces: [], warnings: [] };
  const others = all.filter((one) => one !== first);
  const second = others.find(holdsRate);
  const shown = second ? [first, second] : [first];
  const warnings = others
    .filter((one) => one !== second && holdsRate(one))
    .map(({ label }) => `${label} holds a rate too, which is not read.`);
  if (second)
    warnings.unshift(
      `There are two fetal rates: ${first.label} is read as the first, and ${second.label} as the second.`,
    );
  return { traces: shown.map(({ trace }) => trace), warnings };
}
