import type { Channel, ChannelRole } from '../model/channel.ts';

/** The devices that are not on a port. */
export const PORTLESS_TITLES: Record<string, string | undefined> = {
  simulator: 'Simulated patient',
  replay: 'Replay of a file',
};

export const hasPort = (device: string): boolean => !Object.hasOwn(PORTLESS_TITLES, device);

/** How a value stands for an ADS1293's code: as a signed count, or as that version of ProtoCentral's library sent it. */
export const ENCODINGS = ['signed', '1.0.0', '1.1.0', '1.3.0'] as const;

export type Encoding = (typeof ENCODINGS)[number];

/** In the order in which they are tried. */
export const BAUD_RATES = [921_600, 115_200, 230_400, 460_800, 57_600, 9600, 500_000, 250_000, 38_400, 19_200];

export const MAX_BAUD = 12_000_000;
export const MAX_SPEED = 10_000;

/** The roles of channels that come from electrodes. */
export const VOLTAGE_ROLES: readonly ChannelRole[] = ['abdominal', 'thoracic', 'scalp', 'ehg'];

/** What a user or a placement scheme says of one channel. What is left out stays as the device has it. */
export interface ChannelChoice {
  label?: string;
  role?: ChannelRole;
  /** For `text` only: the microvolts that a 1 in this column stands for. */
  microvolts?: number;
}

export interface DeviceSettings {
  /** A protocol's id, `auto` to find that from the bytes, `simulator` or `replay`. */
  device: string;
  /** A serial port's path, or tcp://HOST:PORT. */
  port?: string;
  /** Tried in turn where absent. */
  baud?: number;
  /** For a protocol that does not state its rate. Measured where absent. */
  rateHz?: number;
  encoding?: Encoding;
  /** By position. */
  channels?: ChannelChoice[];
  /** For the simulator. */
  scenario?: string;
  seed?: number;
  /** It also has a pulse sensor, a muscle sensor and a Doppler probe. */
  hasSensors?: boolean;
  /** The device's time runs this many times faster than the clock: for replays and soak tests. */
  speed?: number;
}

export interface DeviceChannel extends Channel {
  /** The electrodes that this lead needs, where the device tells which are off. */
  electrodes: string[];
}
