import { once } from 'node:events';
import net from 'node:net';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { formatTcpAddress, type Port, type PortListener, type TcpAddress } from './port.ts';

/** Short, so that a device is found again soon after its Wi-Fi returns. */
const CONNECT_TIMEOUT_MS = 3000;

const NO_ANSWER = 'the device does not answer. Check that it is switched on and on the same network';
const UNKNOWN_NAME = 'no device has this name. Check the spelling, or type its number';
const CAUSES = new Map([
  ['ECONNREFUSED', 'nothing listens there. Check the port number, and that the device has started'],
  ['ENOTFOUND', UNKNOWN_NAME],
  ['EAI_AGAIN', UNKNOWN_NAME],
  ['EADDRINUSE', 'another program is using this port'],
  ['EADDRNOTAVAIL', 'this computer has no such address'],
  ['EACCES', 'no permission to use this port'],
]);

function explain(address: TcpAddress, error: unknown): InputError {
  const cause = CAUSES.get((error as NodeJS.ErrnoException).code ?? '') ?? NO_ANSWER;
  return new InputError(`${formatTcpAddress(address)}: ${cause}.`);
}

function socketPort(socket: net.Socket, listener: PortListener): Port {
  const onClose = (): void => listener.onClose();
  socket.setNoDelay().on('data', listener.onData).once('close', onClose);
  // 'close' follows every error.
  socket.on('error', () => {});
  return {
    write: (bytes) => new Promise((resolve) => socket.write(bytes, () => resolve())),
    close: async () => void socket.off('close', onClose).destroy(),
  };
}

export async function openTcp(address: TcpAddress, listener: PortListener): Promise<Port> {
  const socket = net.connect(address);
  try {
    await once(socket, 'connect', { signal: AbortSignal.timeout(CONNECT_TIMEOUT_MS) });
  } catch (error) {
    socket.destroy();
    throw explain(address, error);
  }
  return socketPort(socket, listener);
}

/** A device's side. `onClient` is given the function that opens each new connection. */
export async function listenTcp(
  address: TcpAddress,
  onClient: (open: (listener: PortListener) => Port) => void,
): Promise<{ address: string; close(): void }> {
  const server = net.createServer((socket) => onClient((listener) => socketPort(socket, listener)));
  try {
    await once(server.listen(address), 'listening');
  } catch (error) {
    throw explain(address, error);
  }
  const { port } = server.address() as net.AddressInfo;
  return { address: formatTcpAddress({ ...address, port }), close: () => void server.close() };
}
