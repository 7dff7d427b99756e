import { Encoder } from 'cbor-x/index-no-eval';
import type { ApiRequest, Reply, SocketMessage } from '../../src-main/platform/protocol.ts';
import type { CarrierListener } from './types.ts';

const RECONNECT_MS = 1000;

export const DISCONNECTED: Reply<never> = {
  failure: { kind: 'input', message: 'Pinard is not answering. Check that "pinard serve" is still running.' },
};

const codec = new Encoder({ useRecords: false, mapsAsObjects: true, variableMapSize: true });

/** Keeps a WebSocket to the workstation open. Returns the function that sends a request over it. */
export function openSocket(url: string, listener: CarrierListener): (request: ApiRequest) => Promise<Reply> {
  const pending = new Map<number, (reply: Reply) => void>();
  let lastId = 0;
  let opening = connect();

  function receive(message: SocketMessage): void {
    if ('event' in message) return listener.onEvent(message.event);
    pending.get(message.id)?.(message.reply);
    pending.delete(message.id);
  }

  function connect(): Promise<WebSocket> {
    const socket = new WebSocket(url);
    socket.binaryType = 'arraybuffer';
    socket.onmessage = ({ data }) => receive(codec.decode(new Uint8Array(data)));
    return new Promise((resolve) => {
      socket.onopen = () => {
        resolve(socket);
        listener.onConnection(true);
      };
      socket.onclose = () => {
        resolve(socket);
        for (const settle of pending.values()) settle(DISCONNECTED);
        pending.clear();
        listener.onConnection(false);
        setTimeout(() => (opening = connect()), RECONNECT_MS);
      };
    });
  }

  return async (request) => {
    const socket = await opening;
    if (socket.readyState !== WebSocket.OPEN) return DISCONNECTED;
    return new Promise((resolve) => {
      pending.set(++lastId, resolve);
      socket.send(new Uint8Array(codec.encode({ ...request, id: lastId })));
    });
  };
}
