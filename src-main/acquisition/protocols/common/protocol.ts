import type { DeviceChannel, DeviceSettings } from '../../../../src-dsp/devices/device.ts';
import type { Fault } from '../../../../src-dsp/model/fault.ts';
import type { SignalSource } from '../../../../src-dsp/model/signal-source.ts';
import type { VisitMark } from '../../../../src-dsp/model/visit-mark.ts';
import { Dialogue } from './dialogue.ts';

/** The emulator sends this name, where its protocol has room for one, to mark its signal as simulated. */
export const EMULATOR_NAME = 'Pinard emulator';

/** What a device reports that belongs on the strip. */
export type DeviceNote = Pick<VisitMark, 'kind' | 'text'>;

export type StreamChannel = Omit<DeviceChannel, 'rateHz'>;

/** Channels that are sampled together. */
interface StreamLayout {
  /** Absent where the protocol does not state it. */
  rateHz?: number;
  /** What it is taken to be where it cannot be measured either. */
  likelyRateHz?: number;
  /** Where the device's counter is so short that a loss can hide whole turns of it: the samples in one turn. */
  counterWrap?: number;
  channels: StreamChannel[];
}

export interface Layout {
  deviceName: string;
  /** Those whose contact the device reports, in the order of `Packet.offElectrodes`' bits. */
  electrodes: string[];
  streams: StreamLayout[];
}

/** Successive samples of one stream. */
export interface Packet {
  /** The same object for as long as the device describes itself in the same way. */
  layout: Layout;
  stream: number;
  /** Sample by sample, each with a count for every channel. */
  counts: Int32Array;
  /** The device's number for the first sample, modulo 2^32, where it sends one. */
  counter?: number;
  /** The device's clock at the first sample, modulo 2^32, where it sends one. */
  microseconds?: number;
  /** Changes when the device has restarted, so that its counters say nothing of the time between. */
  run?: number;
  /** Where there is no counter: how many samples were just found damaged. */
  lostBefore?: number;
  offElectrodes?: number;
  /** The transducer behind each of the first channels, null where none is plugged in. */
  sensors?: (string | null)[];
  /** Only from a protocol with `blockSeconds`. A packet may hold these and no samples. */
  notes?: DeviceNote[];
}

/** Turns a device's bytes, cut anywhere, into samples. It holds a bounded number of bytes, whatever it is given. */
export abstract class Decoder {
  /** Frames that were recognised and found damaged. */
  badFrames = 0;
  /** Bytes outside any good frame. */
  junkBytes = 0;
  /** What the device last said was wrong with it. */
  complaint = '';
  /** What it says is amiss while its samples go on. */
  faults: Fault[] = [];
  /** Facts about the device, to be kept with a session. */
  remarks: string[] = [];
  /** The device has said that its signal is simulated. */
  isSimulated = false;
  readonly dialogue = new Dialogue();

  /** Only for a device that must be told to send. It is called at the start, and again whenever the device is silent. */
  wake?(): void;

  abstract push(bytes: Buffer): Packet[];

  /** The next bytes do not continue the last: the port was opened again. */
  abstract interrupt(): void;
}

/** Speaks as a device does. */
export interface Encoder {
  /** The next counts of each of the channels that it was made for. */
  encode(counts: readonly Int32Array[]): Buffer;
  /** It has not been told to send. */
  readonly isWaiting?: boolean;
  /** As after a power cut. Gives what the device then says, where that is its own. */
  reboot(): Buffer | undefined;
  /** Obeys the computer's commands, and gives the replies. */
  receive?(bytes: Buffer): Buffer;
}

/** All that Pinard knows of one kind of device. */
export interface Protocol {
  title: string;
  /** In the order in which they are tried. The emulator uses the first. */
  bauds: number[];
  /** How many of those `auto` tries on a silent port. One, unless this says otherwise. */
  usualBaudCount?: number;
  /** The settings that mean something for it, besides the port and the baud rate. */
  settings: ('rateHz' | 'encoding')[];
  /** This many packets cannot be chance. */
  packetsToRecognise: number;
  /** For a device that has no counter, and sends one packet at this interval. */
  blockSeconds?: number;
  createDecoder(settings: DeviceSettings): Decoder;
  createEncoder(channels: readonly DeviceChannel[], settings: DeviceSettings, deviceName: string): Encoder;
  /** How the emulator's simulated patient is sampled. Without labels, her leads are an ADS1293's. */
  simulated: { rateHz?: number; labels?: string[] };
  /** A recording as this device would have sampled it, for the emulator. */
  fit(source: SignalSource, rateHz?: number): SignalSource | Promise<SignalSource>;
}

export const NO_BYTES: Buffer = Buffer.alloc(0);
