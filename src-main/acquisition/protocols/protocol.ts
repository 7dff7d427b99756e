import type { DeviceChannel, DeviceSettings } from '../../../src-dsp/devices/device.ts';

export type StreamChannel = Omit<DeviceChannel, 'rateHz'>;

/** Channels that are sampled together. */
interface StreamLayout {
  /** Absent where the protocol does not state it. */
  rateHz?: number;
  /** What it is taken to be where it cannot be measured either. */
  likelyRateHz?: number;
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
}

/** Turns a device's bytes, cut anywhere, into samples. It holds a bounded number of bytes, whatever it is given. */
export abstract class Decoder {
  /** Frames that were recognised and found damaged. */
  badFrames = 0;
  /** Bytes outside any good frame. */
  junkBytes = 0;
  /** What the device last said was wrong with it. */
  complaint = '';

  abstract push(bytes: Buffer): Packet[];

  /** The next bytes do not continue the last: the port was opened again. */
  abstract interrupt(): void;
}

/** Speaks as a device does. */
export interface Encoder {
  /** The next counts of each of the channels that it was made for. */
  encode(counts: readonly Int32Array[]): Buffer;
  /** As after a power cut. */
  reboot(): void;
  /** Obeys the computer's commands, and gives the replies. */
  receive?(bytes: Buffer): Buffer;
}

export interface Protocol {
  createDecoder(settings: DeviceSettings): Decoder;
  createEncoder(channels: readonly DeviceChannel[], settings: DeviceSettings, deviceName: string): Encoder;
  /** This many packets cannot be chance. */
  packetsToRecognise: number;
  /** What makes a silent device send. */
  startCommands?(settings: DeviceSettings): string;
}

export const NO_BYTES: Buffer = Buffer.alloc(0);
