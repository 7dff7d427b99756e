import { once } from 'node:events';
import { WebSocket } from 'ws';
import type { Reply, SocketMessage } from '../../src-main/platform/protocol.ts';
import type { Call } from '../../src-main/app/routes.ts';
import { decodeMessage, encodeMessage } from '../../src-main/platform/wire.ts';
import type { WorkstationEvent } from '../../src-main/platform/events.ts';

/** Talks to `pinard serve` as its page does. */
export async function connectClient(
  socketUrl: string,
  { headers = {}, onEvent }: { headers?: Record<string, string>; onEvent?: (event: WorkstationEvent) => void } = {},
) {
  const socket = new WebSocket(socketUrl, { headers });
  await once(socket, 'open');
  const pending = new Map<number, (reply: Reply) => void>();
  let lastId = 0;
  socket.on('message', (data: Buffer) => {
    const message = decodeMessage<SocketMessage>(data);
    if ('event' in message) return onEvent?.(message.event);
    pending.get(message.id)?.(message.reply);
    pending.delete(message.id);
  });
  // 'close' follows every error.
  socket.on('error', () => {});
  socket.on('close', () => pending.forEach((settle) => settle({ failure: { kind: 'internal', message: 'closed' } })));

  const ask = (route: string, input?: unknown) =>
    new Promise<Reply>((resolve) => {
      pending.set(++lastId, resolve);
      socket.send(encodeMessage({ id: lastId, route, input }));
    });

  const call = (async (route: string, input?: unknown) => {
    const reply = await ask(route, input);
    if ('failure' in reply) throw new Error(`${route}: ${reply.failure.message}`);
    return reply.value;
  }) as Call;

  return { socket, ask, call };
}
