import type { DeviceSettings } from '../../src-dsp/devices/device.ts';
import type { SignalSource } from '../../src-dsp/model/signal-source.ts';
import { play } from './playback.ts';
import { withElectrodes } from './protocols/common/leads.ts';
import { EMULATOR_NAME, type Encoder } from './protocols/common/protocol.ts';
import { type ProtocolId, PROTOCOLS } from './protocols.ts';
import { ServedPort } from './transports/served-port.ts';

export interface EmulatorOptions extends Pick<DeviceSettings, 'baud' | 'encoding' | 'speed'> {
  device: ProtocolId;
  /** A serial port's path, or the tcp:// address to listen on. */
  port: string;
  /** With channels that the device can carry: see `Protocol.fit`. */
  source: SignalSource;
  isLooping?: boolean;
  /** Sees the samples' bytes before they leave, and may damage or drop them. */
  tamper?(bytes: Buffer): Buffer;
}

/** What an ESP32 prints as it starts. */
const BOOT_TEXT = Buffer.from(
  'ets Jun  8 2016 00:22:57\r\n\r\nrst:0x1 (POWERON_RESET),boot:0x13 (SPI_FAST_FLASH_BOOT)\r\nentry 0x400805e4\r\n',
);

/** A device on a port. Once it has begun, its time runs on while nobody is connected, as a real one's does. */
export class Emulator {
  /** Settles when the recording has been played, or the emulator closed. */
  readonly finished: Promise<void>;
  readonly #options: EmulatorOptions;
  readonly #encoder: Encoder;
  readonly #port: ServedPort;
  readonly #stop = new AbortController();
  #begin = (): void => {};

  /** Playing begins with the first connection, or with the device's start command, so that a file is heard whole. */
  static async start(options: EmulatorOptions): Promise<Emulator> {
    const emulator = new Emulator(options);
    await emulator.#port.open();
    return emulator;
  }

  private constructor(options: EmulatorOptions) {
    const { createEncoder, bauds } = PROTOCOLS[options.device];
    this.#options = options;
    this.#encoder = createEncoder(withElectrodes(options.source.channels), options, EMULATOR_NAME);
    const beginIfReady = (): void => (this.#encoder.isWaiting ? undefined : this.#begin());
    this.#port = new ServedPort(options.port, options.baud ?? bauds[0], {
      onConnect: beginIfReady,
      onData: (bytes) => {
        const reply = this.#encoder.receive?.(bytes);
        if (reply) this.#port.send(reply);
        beginIfReady();
      },
    });
    this.finished = new Promise<void>((resolve) => (this.#begin = resolve))
      .then(() => this.#play())
      .finally(() => this.close());
  }

  /** With the port number that the system chose for port 0. */
  get address(): string {
    return this.#port.address;
  }

  /** Drops the connection, and takes no other until `plugIn`. */
  unplug(): void {
    this.#port.unplug();
  }

  plugIn(): void {
    this.#port.plugIn();
  }

  /** Prints boot text and restarts the counters. */
  reboot(): void {
    this.#port.send(this.#encoder.reboot() ?? BOOT_TEXT);
  }

  close(): Promise<void> {
    this.#stop.abort();
    this.#begin();
    return this.#port.close();
  }

  async #play(): Promise<void> {
    const { source, speed, isLooping, tamper = (bytes): Buffer => bytes } = this.#options;
    for await (const counts of play(source, { speed, isLooping, signal: this.#stop.signal }))
      await this.#port.write(tamper(this.#encoder.encode(counts)));
  }
}
