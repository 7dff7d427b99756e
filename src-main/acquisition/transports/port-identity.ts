import { realpathSync } from 'node:fs';
import { formatTcpAddress, parseTcpAddress } from './port.ts';

/** A port that listens on every address is also reached by the loopback one. */
const LOOPBACK_NAMES = ['localhost', '::1', '0.0.0.0', '::'];

/** The same for the usual spellings of one port: a link to it, another letter case, Windows's long form. */
export function portIdentity(port: string): string {
  const tcp = parseTcpAddress(port);
  if (tcp) {
    const host = tcp.host.toLowerCase();
    return formatTcpAddress({ ...tcp, host: LOOPBACK_NAMES.includes(host) ? '127.0.0.1' : host });
  }
  const comName = /^(?:\\\\\.\\)?(com\d+)$/i.exec(port)?.[1];
  if (comName) return comName.toUpperCase();
  try {
    return realpathSync(port);
  } catch {
    // It is not plugged in yet.
    return port;
  }
}
