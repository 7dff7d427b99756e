import type { Beat, Detection, LeadState } from '../../../src-dsp/model/detection.ts';
import type { DeviceChannel, DeviceSettings, Fault } from '../../../src-dsp/model/device.ts';
import type { LinkCounts } from '../../acquisition/device-link.ts';

/** What the recorder is doing. */
export interface LiveStatus {
  /** `connecting` lasts until the first samples. A device lost later leaves the phase as it is, and raises a fault. */
  phase: 'idle' | 'connecting' | 'preview' | 'recording';
  /** Changes whenever the feed's time starts again from 0: drop whatever was kept of the last. */
  feedId: number;
  sessionId: string | null;
  /** The clock time of the feed's second 0, in milliseconds since 1970. */
  startedAt: number | null;
  /** With the protocol and baud rate that were found, once they are. */
  settings: DeviceSettings | null;
  deviceName: string;
  channels: DeviceChannel[];
  /** The channels that feed the engine, in the order of each second's quality. */
  leads: number[];
  /** One for each of `leads`: `off` where the device says so, else the engine's latest word, else null. */
  leadStates: (LeadState | null)[];
  /** As the hardware reports them. Empty where it cannot. */
  electrodes: { name: string; isOff: boolean }[];
  /** Of the first channel, by this computer's clock. */
  measuredRateHz: number | null;
  counts: LinkCounts;
  faults: Fault[];
}

/** The newest stored samples, filtered for the eye. */
export interface LiveWaves {
  feedId: number;
  /** When the oldest of these samples reached this computer, in milliseconds since 1970. */
  arrivedAt: number;
  waves: LiveWave[];
}

export interface LiveWave {
  label: string;
  /** Null for a lead that is derived from others, and never stored. */
  channel: number | null;
  rateHz: number;
  firstSample: number;
  /** Microvolts, or the channel's own unit. NaN where missing. */
  values: Float32Array;
}

export type TrendSource = 'ecg' | 'doppler' | 'pulse' | 'ehg' | 'toco' | 'muscle' | 'monitor';

export interface Numeral {
  /** Null where the signal does not support a value now. */
  value: number | null;
  /** Fixed for a feed, so that one sensor never stands in for another. Null where the device has none for this. */
  source: TrendSource | null;
}

/** 4 Hz traces from the feed's second 0, NaN where nothing is known. They replace what came before from `firstIndex` on. */
export interface LiveTraces {
  firstIndex: number;
  fhr: Float32Array;
  mhr: Float32Array;
  uc: Float32Array;
}

/** `fetal`, `maternal` and `quality` hold what has settled since the last update. */
export interface LiveUpdate extends Detection {
  feedId: number;
  /** Null in a preview. */
  sessionId: string | null;
  /** The feed's present. It runs on while the device is lost, when `settledSeconds` stands still. */
  nowSeconds: number;
  settledSeconds: number;
  provisionalFetal: Beat[];
  provisionalMaternal: Beat[];
  numerals: { fhr: Numeral; mhr: Numeral; uc: Numeral };
  /** A second sensor's rate, beside the numeral and never in its place. Absent where there is no such sensor. */
  secondOpinions: { fhr?: Numeral; mhr?: Numeral };
  traces: LiveTraces;
}

declare module '../events.ts' {
  interface WorkstationEvents {
    /** On every change of phase, fault or lead state, and once a second besides. */
    'live.status': LiveStatus;
    /** Ten times a second while samples come. */
    'live.waves': LiveWaves;
    /** About four times a second in a preview or a recording, whether or not samples come. */
    'live.update': LiveUpdate;
    'recording.started': { id: string };
    'recording.stopped': { id: string };
  }
}
