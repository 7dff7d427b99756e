import { InputError } from '../../src-dsp/model/input-error.ts';
import type { OpenPort, Port } from './transports/port.ts';

interface ConnectionListener {
  onOpen(): void;
  onData(bytes: Buffer): void;
}

const RETRY_MS = 250;
const LOST = 'The connection to the device was lost. Check its cable, power and Wi-Fi.';

/** Keeps a port open, opening it again whenever it is lost. */
export class Connection {
  /** Why the port is not open, once that is known. */
  problem?: string;
  /** A replay has played to its end. */
  hasEnded = false;
  readonly #open: OpenPort;
  readonly #listener: ConnectionListener;
  #baud: number;
  #port?: Port;
  #opening: Promise<void>;
  #retry?: NodeJS.Timeout;
  #isClosed = false;

  constructor(open: OpenPort, baud: number, listener: ConnectionListener) {
    this.#open = open;
    this.#baud = baud;
    this.#listener = listener;
    this.#opening = this.#connect();
  }

  get isOpen(): boolean {
    return this.#port !== undefined;
  }

  write(bytes: Buffer): void {
    void this.#port?.write(bytes);
  }

  setBaud(baud: number): void {
    this.#baud = baud;
    void this.#port?.setBaud?.(baud);
  }

  /** For a port that seems open and brings nothing, as a socket does whose Wi-Fi has gone. */
  reopen(): void {
    const port = this.#port;
    this.#port = undefined;
    if (port) this.#opening = port.close().then(() => this.#connect());
  }

  /** A serial port is free when this settles. */
  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#retry);
    await this.#opening;
    await this.#port?.close();
    this.#port = undefined;
  }

  async #connect(): Promise<void> {
    if (this.#isClosed) return;
    // Bytes and even the end can come before `open` has returned.
    const early: (() => void)[] = [];
    let isOpen = false;
    const inTurn = (act: () => void): void => (isOpen ? act() : void early.push(act));
    try {
      this.#port = await this.#open(
        {
          onData: (bytes) => inTurn(() => this.#listener.onData(bytes)),
          onClose: (isEnd = false) => inTurn(() => (isEnd ? (this.hasEnded = true) : this.#lose(LOST))),
        },
        this.#baud,
      );
    } catch (error) {
      return this.#lose(error instanceof InputError ? error.message : `The port cannot be opened (${error}).`);
    }
    isOpen = true;
    this.problem = undefined;
    this.#listener.onOpen();
    for (const act of early) act();
  }

  #lose(problem: string): void {
    this.#port = undefined;
    this.problem = problem;
    if (!this.#isClosed) this.#retry = setTimeout(() => (this.#opening = this.#connect()), RETRY_MS);
  }
}
