import { InputError } from '../../../src-dsp/model/input-error.ts';

export interface PortListener {
  onData(bytes: Buffer): void;
  /** Called once, when the other end has gone. `isEnd` means that a replay is over. */
  onClose(isEnd?: boolean): void;
}

/** An open byte stream, of any kind. */
export interface Port {
  /** Settles when the bytes have left, or cannot. */
  write(bytes: Buffer): Promise<void>;
  /** Serial ports only. */
  setBaud?(baud: number): Promise<void>;
  close(): Promise<void>;
}

/** Rejects with an InputError that tells the user why the port cannot be had. */
export type OpenPort = (listener: PortListener, baud: number) => Promise<Port>;

export interface TcpAddress {
  host: string;
  port: number;
}

/** Undefined where the text is a serial port's path. */
export function parseTcpAddress(text: string): TcpAddress | undefined {
  if (!/^[a-z]+:\/\//i.test(text)) return undefined;
  const match = /^tcp:\/\/(?:\[([\da-f:.]+)\]|([^\s:/[\]]+)):(\d{1,5})\/?$/i.exec(text);
  if (!match || Number(match[3]) > 65_535) {
    throw new InputError(`${text}: a network address is written tcp://HOST:PORT, as in tcp://192.168.4.1:7070.`);
  }
  return { host: match[1] ?? match[2], port: Number(match[3]) };
}

export const formatTcpAddress = ({ host, port }: TcpAddress): string =>
  `tcp://${host.includes(':') ? `[${host}]` : host}:${port}`;
