import { RecordedRate } from '../trace/recorded-rate.ts';
import { UterineActivity } from '../ctg/uterus/uterine-activity.ts';
import { type Channel, toSignal } from '../model/channel.ts';
import { TRACE_RATE_HZ, type TraceSource } from '../model/ctg.ts';
import type { SensorTrend } from '../model/sensors.ts';
import { SensorTrends } from './sensor-trends.ts';

/** The `recorded` ones are rates that a device has worked out itself. */
export type TrendName = SensorTrend | 'uc' | 'recordedFhr' | 'recordedFhr2' | 'recordedMhr';

export interface TrendsUpdate {
  /** Stretches at 4 Hz, each in place of what was given for it before. */
  pieces: { name: TrendName; firstIndex: number; values: Float32Array }[];
  ucSource: TraceSource | null;
  ucNote: string | null;
}

/** The uterine trace is refined this far back as more signal comes. */
const REFINED_SECONDS = 600;
/** The others are given again for this long, which covers the values that had not been reached. */
const OVERLAP_SECONDS = 2;

/** Each with its channel's role, and its place among those of that role. */
const RECORDED = [
  ['recordedFhr', 'fhr', 0],
  ['recordedFhr2', 'fhr', 1],
  ['recordedMhr', 'mhr', 0],
] as const;

/** Every trace of a live signal that does not come from the engine's beats. */
export function liveTrends(channels: readonly Channel[]): (counts: readonly Int32Array[]) => TrendsUpdate {
  const uterus = new UterineActivity(channels);
  const sensors = new SensorTrends(channels);
  const recorded = RECORDED.flatMap(([name, wanted, place]) => {
    const index = [...channels.keys()].filter((c) => channels[c].role === wanted).at(place);
    return index === undefined ? [] : [{ name, rate: new RecordedRate(channels, index) }];
  });
  let sampleCount = 0;
  let length = 0;
  return (counts) => {
    const signalOf = (c: number): Float32Array => toSignal(channels[c], counts[c]);
    uterus.push(uterus.channelIndexes.map(signalOf));
    sensors.push(sensors.channelIndexes.map(signalOf));
    for (const { rate } of recorded) rate.push(rate.channelIndexes.map(signalOf));

    const [refinedFrom, from] = [REFINED_SECONDS, OVERLAP_SECONDS].map((seconds) =>
      Math.max(0, length - seconds * TRACE_RATE_HZ),
    );
    sampleCount += counts[0].length;
    length = Math.floor((sampleCount / channels[0].rateHz) * TRACE_RATE_HZ);
    const { uc, ucNote } = uterus.trace(length - refinedFrom, refinedFrom);
    const pieces: TrendsUpdate['pieces'] = [{ name: 'uc', firstIndex: refinedFrom, values: uc }];
    for (const [name, values] of Object.entries(sensors.traces(length - from, from))) {
      pieces.push({ name: name as SensorTrend, firstIndex: from, values });
    }
    for (const { name, rate } of recorded)
      pieces.push({ name, firstIndex: from, values: rate.trace(length).slice(from) });
    return { pieces, ucSource: uterus.source, ucNote };
  };
}
