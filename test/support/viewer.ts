import { once } from 'node:events';
import { type ClientOptions, WebSocket } from 'ws';
import { decodeMessage } from '../../src-main/platform/wire.ts';
import type { ViewerFrame } from '../../src-main/ward/sharing/frame.ts';

/** Watches a shared monitor as its page would. Rejects with the HTTP status where it is turned away. */
export async function watchShared(link: string, onFrame?: (frame: ViewerFrame) => void, options?: ClientOptions) {
  const socket = new WebSocket(`${link.replace('http', 'ws')}feed`, options);
  const frames: ViewerFrame[] = [];
  socket.on('message', (bytes: Buffer) => (onFrame ?? frames.push.bind(frames))(decodeMessage<ViewerFrame>(bytes)));
  const closed = new Promise<number>((resolve) => socket.on('close', resolve));
  await once(socket, 'open');
  return { socket, frames, closed };
}
