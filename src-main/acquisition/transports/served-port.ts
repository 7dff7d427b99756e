import { parseTcpAddress, type Port, type PortListener } from './port.ts';
import { openSerial } from './serial.ts';
import { listenTcp } from './tcp.ts';

interface ServedListener {
  onConnect(): void;
  onData(bytes: Buffer): void;
}

const REOPEN_MS = 250;

/** A device's end of a link: a serial port that is opened again when it is lost, or a network port that listens. */
export class ServedPort {
  /** With the port number that the system chose for port 0. */
  address: string;
  readonly #baud: number;
  readonly #listener: ServedListener;
  #server?: { close(): void };
  #port?: Port;
  #state: 'plugged' | 'unplugged' | 'closed' = 'plugged';
  #endWrite = (): void => {};

  constructor(address: string, baud: number, listener: ServedListener) {
    this.address = address;
    this.#baud = baud;
    this.#listener = listener;
  }

  get isConnected(): boolean {
    return this.#port !== undefined;
  }

  /** Rejects with an InputError that says why the port cannot be had. */
  async open(): Promise<void> {
    const tcp = parseTcpAddress(this.address);
    if (!tcp) return this.#use(await openSerial(this.address, this.#baud, this.#portListener()));
    const server = await listenTcp(tcp, (open) => this.#use(open(this.#portListener())));
    this.#server = server;
    this.address = server.address;
    if (this.#state === 'closed') server.close();
  }

  /** Settles when the bytes have left, or the connection has gone: a write to such a port may never end. */
  write(bytes: Buffer): Promise<void> {
    const port = this.#port;
    if (!port || bytes.length === 0) return Promise.resolve();
    return new Promise((resolve) => {
      this.#endWrite = resolve;
      void port.write(bytes).then(resolve);
    });
  }

  /** For a reply, which nothing waits on. */
  send(bytes: Buffer): void {
    if (bytes.length > 0) void this.#port?.write(bytes);
  }

  /** Drops the connection, and takes no other until `plugIn`. */
  unplug(): void {
    this.#state = 'unplugged';
    this.#use(undefined);
  }

  plugIn(): void {
    this.#state = 'plugged';
    this.#reopenSerial();
  }

  async close(): Promise<void> {
    this.#state = 'closed';
    this.#server?.close();
    const port = this.#port;
    this.#port = undefined;
    this.#endWrite();
    await port?.close();
  }

  #reopenSerial(): void {
    if (this.#server || this.#state !== 'plugged' || this.#port) return;
    this.open().catch(() => setTimeout(() => this.#reopenSerial(), REOPEN_MS));
  }

  #portListener(): PortListener {
    return {
      onData: (bytes) => this.#listener.onData(bytes),
      onClose: () => {
        this.#use(undefined);
        this.#reopenSerial();
      },
    };
  }

  /** A new connection takes the place of the last, as on the firmware. */
  #use(port: Port | undefined): void {
    void this.#port?.close();
    this.#port = this.#state === 'plugged' ? port : undefined;
    this.#endWrite();
    if (this.#port) this.#listener.onConnect();
    else void port?.close();
  }
}
