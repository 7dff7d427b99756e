import { NO_BYTES } from '../common/protocol.ts';
import { frame, FrameReader } from './frames.ts';
import { identityBlock } from './identity.ts';

interface Monitor {
  isSimulated(): boolean;
  /** For a host that asks for each block. */
  ctgBlock(): Buffer;
}

/** Obeys a host's commands as a monitor does. */
export class MonitorSide {
  /** The host has asked for a C block every second. */
  isSending = false;
  readonly #reader = new FrameReader();
  readonly #monitor: Monitor;

  constructor(monitor: Monitor) {
    this.#monitor = monitor;
  }

  get identity(): Buffer {
    return frame(identityBlock(this.#monitor.isSimulated()));
  }

  /** Gives the replies. */
  receive(bytes: Buffer): Buffer {
    const commands = this.#reader.push(bytes).filter(({ isGood }) => isGood);
    return Buffer.concat(commands.map(({ payload }) => this.#obey(payload.toString('latin1'))));
  }

  #obey(command: string): Buffer {
    if (['G', 'H', '?C'].includes(command)) this.isSending = command === 'G';
    if (command === '?C') return frame(this.#monitor.ctgBlock());
    return command === '?I' ? this.identity : NO_BYTES;
  }
}
