import type { Channel, ChannelRole } from '../../model/channel.ts';
import { type SourcedTraces, TRACE_RATE_HZ, type TraceSource, unknownTrace } from '../../model/ctg.ts';
import { REST_REACH_SECONDS } from './envelope.ts';
import { Electrohysterogram } from './electrohysterogram.ts';
import { MuscleSensor, Toco, type UterineSensor } from './sensors.ts';

type Described = Pick<Channel, 'role' | 'rateHz' | 'unit'>;

interface Choice {
  role: ChannelRole;
  source: TraceSource;
  minRateHz: number;
  maxChannels: number;
  create(channels: Described[]): UterineSensor;
}

/** The envelope is smoothed over half a minute, and needs a resting level besides. */
const MIN_EHG_SECONDS = 45;
/** More than eight leads add memory and little else. */
const EHG: Omit<Choice, 'role'> = {
  source: 'ehg',
  minRateHz: 4,
  maxChannels: 8,
  create: (channels) => new Electrohysterogram(channels),
};
/** In order of preference: a sensor that was put there for the uterus comes before the ECG leads. */
const CHOICES: Choice[] = [
  { role: 'toco', source: 'toco', minRateHz: 0, maxChannels: 1, create: ([channel]) => new Toco(channel) },
  { role: 'ehg', ...EHG },
  { role: 'muscle', source: 'muscle', minRateHz: 4, maxChannels: 1, create: ([channel]) => new MuscleSensor(channel) },
  { role: 'abdominal', ...EHG },
];

/** Uterine activity from the best sensor that a recording has. It is fed piece by piece, live or from a file. */
export class UterineActivity {
  readonly source: TraceSource | null = null;
  /** The channels that `push` takes, in its order. */
  readonly channelIndexes: number[] = [];
  private readonly sensor: UterineSensor | undefined;

  constructor(channels: readonly Described[]) {
    for (const { role, source, minRateHz, maxChannels, create } of CHOICES) {
      const fitting = channels.flatMap((channel, c) =>
        channel.role === role && channel.rateHz >= minRateHz ? [c] : [],
      );
      if (!fitting.length) continue;
      // Spread over a grid, not taken from one corner of it.
      this.channelIndexes = fitting.filter((_, f) => f % Math.ceil(fitting.length / maxChannels) === 0);
      this.source = source;
      this.sensor = create(this.channelIndexes.map((c) => channels[c]));
      break;
    }
  }

  /** The next samples of each of `channelIndexes`, as `toSignal` gives them. */
  push(signals: readonly Float32Array[]): void {
    this.sensor?.push(signals);
  }

  /** `length` samples at 4 Hz from `firstIndex`. The last five minutes are refined as more signal comes. */
  trace(length: number, firstIndex = 0): Pick<SourcedTraces, 'uc' | 'ucNote'> {
    const uc = unknownTrace(length);
    // On a whole minute, so that the steps of the resting level fall alike from call to call.
    const second = Math.max(0, 60 * Math.floor((firstIndex / TRACE_RATE_HZ - REST_REACH_SECONDS) / 60 - 1));
    const trace = this.sensor?.traceFrom(second) ?? 'The recording has no channel that shows the uterus.';
    if (typeof trace === 'string') return { uc, ucNote: trace };
    const offset = firstIndex - second * TRACE_RATE_HZ;
    uc.set(trace.subarray(offset, offset + length));
    return { uc, ucNote: null };
  }

  /** The trace of a whole recording. */
  finish(length: number): Pick<SourcedTraces, 'uc' | 'ucNote'> {
    if (this.source !== 'ehg' || length >= MIN_EHG_SECONDS * TRACE_RATE_HZ) return this.trace(length);
    return { uc: unknownTrace(length), ucNote: 'The recording is too short to show uterine activity.' };
  }
}
