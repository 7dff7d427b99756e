import type { TraceSource } from '../../../src-dsp/model/ctg.ts';
import type { Beat, Detection, LeadState } from '../../../src-dsp/model/detection.ts';
import type { DeviceChannel, DeviceSettings } from '../../../src-dsp/devices/device.ts';
import type { Fault } from '../../../src-dsp/model/fault.ts';
import type { FetusCount } from '../../../src-dsp/model/fetus.ts';
import type { SensorTrend } from '../../../src-dsp/model/sensors.ts';
import type { LinkCounts } from '../../acquisition/device-link.ts';
import { NO_COUNTS } from './link-report.ts';

/** What a bed's recorder is doing. */
export interface LiveStatus {
  bedId: string;
  /** `connecting` lasts until the first samples. A device lost later leaves the phase as it is, and raises a fault. */
  phase: 'idle' | 'connecting' | 'preview' | 'recording';
  /** Changes whenever the feed's time starts again from 0: drop whatever was kept of the last. */
  feedId: number;
  sessionId: string | null;
  /** The clock time of the feed's second 0, in milliseconds since 1970. */
  startedAt: number | null;
  /** With the protocol and baud rate that were found, once they are. */
  settings: DeviceSettings | null;
  /** Of this visit, or of the next while the bed is idle. */
  fetuses: FetusCount;
  deviceName: string;
  /** The simulator, or a device that has said that it is no patient. */
  isSimulated: boolean;
  channels: DeviceChannel[];
  /** The channels that feed the engine, in the order of each second's quality. */
  leads: number[];
  /** One for each of `leads`: `off` where the device says so, else the engine's latest state, else null. */
  leadStates: (LeadState | null)[];
  /** As the hardware reports them. Empty where it cannot. */
  electrodes: { name: string; isOff: boolean }[];
  /** Of the first channel, by this computer's clock. */
  measuredRateHz: number | null;
  counts: LinkCounts;
  faults: Fault[];
}

export const idleStatus = (bedId: string): LiveStatus => ({
  bedId,
  phase: 'idle',
  feedId: 0,
  sessionId: null,
  startedAt: null,
  settings: null,
  fetuses: 1,
  deviceName: '',
  isSimulated: false,
  channels: [],
  leads: [],
  leadStates: [],
  electrodes: [],
  measuredRateHz: null,
  counts: NO_COUNTS,
  faults: [],
});

/** The newest stored samples, filtered for the eye. */
export interface LiveWaves {
  bedId: string;
  feedId: number;
  /** One for each channel, then a 12-lead device's derived leads. */
  waves: LiveWave[];
}

export interface LiveWave {
  label: string;
  rateHz: number;
  firstSample: number;
  /** Microvolts from electrodes, and a sensor's own unit. NaN where missing. */
  values: Float32Array;
}

export interface Numeral {
  /** Null where the signal does not support a value now. */
  value: number | null;
  /** Fixed for a feed, so that one sensor never stands in for another. Null where the device has none for this. */
  source: TraceSource | null;
  /** A CTG monitor's transducer, such as "ultrasound". Null while none is plugged in. */
  sensor?: string | null;
}

/** 4 Hz traces from the feed's second 0, NaN where nothing is known. They replace what came before from `firstIndex` on. */
export interface LiveTraces {
  firstIndex: number;
  fhr: Float32Array;
  mhr: Float32Array;
  uc: Float32Array;
  /** With twins, or once a CTG monitor's second fetal channel has shown a rate. */
  fhr2?: Float32Array;
}

/** The beats and `quality` hold what has settled since the last update. */
export interface LiveUpdate extends Detection {
  bedId: string;
  feedId: number;
  /** Null in a preview. */
  sessionId: string | null;
  /** The feed's present. It runs on while the device is lost, when `settledSeconds` stands still. */
  nowSeconds: number;
  settledSeconds: number;
  fetal2: Beat[];
  provisionalFetal: Beat[];
  provisionalFetal2: Beat[];
  provisionalMaternal: Beat[];
  /** `fhr2` is there with twins, and while a CTG monitor's second fetal channel is in use or has shown a rate. */
  numerals: { fhr: Numeral; mhr: Numeral; uc: Numeral; fhr2?: Numeral };
  /** The other sensors' rates, to be shown beside the numerals and never in their place. */
  secondOpinions: { trend: SensorTrend; value: number | null }[];
  /** Why there is no uterine trace, in a sentence. */
  ucNote: string | null;
  traces: LiveTraces;
}

declare module '../../platform/events.ts' {
  interface WorkstationEvents {
    /** On every change of phase, fault or lead state, and once a second besides. */
    'live.status': LiveStatus;
    /** Ten times a second while samples come. */
    'live.waves': LiveWaves;
    /** Five times a second in a preview or a recording, whether or not samples come. */
    'live.update': LiveUpdate;
    'recording.started': { id: string; bedId: string };
    'recording.stopped': { id: string; bedId: string };
  }
}
