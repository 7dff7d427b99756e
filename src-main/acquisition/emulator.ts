import type { DeviceSettings, ProtocolId } from '../../src-dsp/devices/device.ts';
import type { SignalSource } from '../../src-dsp/model/signal-source.ts';
import { play } from './playback.ts';
import { withElectrodes } from './protocols/leads.ts';
import type { Encoder } from './protocols/protocol.ts';
import { PROTOCOLS } from './protocols.ts';
import { parseTcpAddress, type Port, type PortListener } from './transports/port.ts';
import { openSerial } from './transports/serial.ts';
import { listenTcp } from './transports/tcp.ts';

export interface EmulatorOptions extends Pick<DeviceSettings, 'baud' | 'encoding' | 'speed'> {
  device: ProtocolId;
  /** A serial port's path, or the tcp:// address to listen on. */
  port: string;
  /** With channels that the device can carry: see `fitToDevice`. */
  source: SignalSource;
  isLooping?: boolean;
  /** Sees the samples' bytes before they leave, and may damage or drop them. */
  tamper?(bytes: Buffer): Buffer;
}

const DEFAULT_BAUDS: Record<ProtocolId, number> = {
  pinard: 921_600,
  ads1298: 921_600,
  openview: 115_200,
  text: 115_200,
};
const REOPEN_MS = 250;
/** What an ESP32 prints as it starts. */
const BOOT_TEXT =
  'ets Jun  8 2016 00:22:57\r\n\r\nrst:0x1 (POWERON_RESET),boot:0x13 (SPI_FAST_FLASH_BOOT)\r\nentry 0x400805e4\r\n';

/** A device on a port. Its time runs on while nobody is connected, as a real one's does. */
export class Emulator {
  /** With the port number that the system chose for port 0. */
  address: string;
  /** Settles when the recording has been played, or the emulator closed. */
  finished: Promise<void> = Promise.resolve();
  readonly #options: EmulatorOptions;
  readonly #encoder: Encoder;
  readonly #stop = new AbortController();
  #server?: { close(): void };
  #port?: Port;
  #isUnplugged = false;
  #release = (): void => {};

  /** On a network, playing begins with the first connection, so that a file is heard from its start. */
  static async start(options: EmulatorOptions): Promise<Emulator> {
    const emulator = new Emulator(options);
    await emulator.#open();
    return emulator;
  }

  private constructor(options: EmulatorOptions) {
    this.#options = options;
    this.address = options.port;
    const channels = withElectrodes(options.source.channels);
    this.#encoder = PROTOCOLS[options.device].createEncoder(channels, options, 'Pinard emulator');
  }

  /** Drops the connection, and takes no other until `plugIn`. */
  unplug(): void {
    this.#isUnplugged = true;
    this.#use(undefined);
  }

  plugIn(): void {
    this.#isUnplugged = false;
    if (!this.#server) this.#reopenSerial();
  }

  /** Prints boot text and restarts the counters. */
  reboot(): void {
    this.#encoder.reboot();
    void this.#port?.write(Buffer.from(BOOT_TEXT));
  }

  async close(): Promise<void> {
    this.#stop.abort();
    this.#server?.close();
    const port = this.#port;
    this.#port = undefined;
    this.#release();
    await port?.close();
  }

  async #open(): Promise<void> {
    const tcp = parseTcpAddress(this.#options.port);
    const firstClient = new Promise<void>((resolve) => (this.#release = resolve));
    if (tcp) {
      const server = await listenTcp(tcp, (open) => this.#use(open(this.#listener())));
      this.#server = server;
      this.address = server.address;
    } else await this.#openSerial();
    this.finished = firstClient.then(() => this.#play()).finally(() => this.close());
  }

  async #openSerial(): Promise<void> {
    const { port, baud, device } = this.#options;
    this.#use(await openSerial(port, baud ?? DEFAULT_BAUDS[device], this.#listener()));
  }

  #reopenSerial(): void {
    if (this.#stop.signal.aborted || this.#isUnplugged || this.#port) return;
    this.#openSerial().catch(() => setTimeout(() => this.#reopenSerial(), REOPEN_MS));
  }

  #listener(): PortListener {
    return {
      onData: (bytes) => {
        const reply = this.#encoder.receive?.(bytes);
        if (reply?.length) void this.#port?.write(reply);
      },
      onClose: () => {
        this.#use(undefined);
        if (!this.#server) this.#reopenSerial();
      },
    };
  }

  /** A new connection takes the place of the last, as on the firmware. */
  #use(port: Port | undefined): void {
    void this.#port?.close();
    this.#port = undefined;
    if (this.#isUnplugged || this.#stop.signal.aborted) void port?.close();
    else this.#port = port;
    this.#release();
  }

  async #play(): Promise<void> {
    const { source, speed, isLooping, tamper = (bytes): Buffer => bytes } = this.#options;
    for await (const counts of play(source, { speed, isLooping, signal: this.#stop.signal })) {
      const bytes = tamper(this.#encoder.encode(counts));
      const port = this.#port;
      if (!port || bytes.length === 0) continue;
      // A write to a port that has gone may never end.
      await new Promise<void>((resolve) => {
        this.#release = resolve;
        void port.write(bytes).then(resolve);
      });
    }
  }
}
