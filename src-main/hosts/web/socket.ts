import type { WebSocket } from 'ws';
import type { SocketMessage, SocketRequest } from '../../platform/protocol.ts';
import { decodeMessage, encodeMessage } from '../../platform/wire.ts';
import type { Workstation } from '../../app/workstation.ts';

/** A page this far behind has stalled. Dropping it bounds our memory, and it reconnects by itself. */
const MAX_UNSENT_BYTES = 128 * 1024 * 1024;
const CLOSE_UNREADABLE = 1007;

function readRequest(data: Buffer): SocketRequest | undefined {
  try {
    const request = decodeMessage<SocketRequest>(data);
    return Number.isInteger(request.id) ? request : undefined;
  } catch {
    return undefined;
  }
}

/** Carries the API and its events over a WebSocket that has shown the token. */
export function serveSocket(socket: WebSocket, workstation: Workstation): void {
  const { log } = workstation.services;
  const client = workstation.connect();

  function send(message: SocketMessage): void {
    if (socket.bufferedAmount > MAX_UNSENT_BYTES) socket.terminate();
    else socket.send(encodeMessage(message));
  }

  socket.on(
    'close',
    client.listen((event) => send({ event })),
  );
  socket.on('error', (error) => log.error('socket', error));
  socket.on('message', async (data: Buffer) => {
    const request = readRequest(data);
    if (request) send({ id: request.id, reply: await client.answer(request) });
    else socket.close(CLOSE_UNREADABLE);
  });
}
