import { once } from 'node:events';
import net, { type AddressInfo } from 'node:net';

/**
 * Stands between a device and Pinard, and can hold the bytes back. None is lost, so the counter stays unbroken. After
 * a pause they go on at `pace` times their own speed until they have caught up, which at 1 is never.
 */
export async function startRelay(deviceAddress: string) {
  const queue: { atMs: number; bytes: Buffer }[] = [];
  const state = { lateMs: 0, resumesAtMs: 0, pace: 1, tickedAtMs: performance.now() };
  let client: net.Socket | undefined;
  let device: net.Socket | undefined;
  const server = net.createServer((socket) => {
    client = socket.on('error', () => {}).resume();
    device ??= net
      .connect(Number(new URL(deviceAddress).port), '127.0.0.1')
      .on('data', (bytes) => queue.push({ atMs: performance.now(), bytes }))
      .on('error', () => {});
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const timer = setInterval(() => {
    const nowMs = performance.now();
    const stepMs = nowMs - state.tickedAtMs;
    state.tickedAtMs = nowMs;
    if (nowMs < state.resumesAtMs) return void (state.lateMs += stepMs);
    state.lateMs = Math.max(0, state.lateMs - (state.pace - 1) * stepMs);
    while (client?.writable && queue.length && queue[0].atMs <= nowMs - state.lateMs) client.write(queue.shift().bytes);
  }, 10);

  return {
    address: `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`,
    pause: (seconds: number, pace = 1) =>
      Object.assign(state, { resumesAtMs: performance.now() + 1000 * seconds, pace }),
    close() {
      clearInterval(timer);
      client?.destroy();
      device?.destroy();
      server.close();
    },
  };
}
