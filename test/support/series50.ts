// A monitor's side of the protocol, written from its guide and sharing no code with the product's.
import { once } from 'node:events';
import net, { type AddressInfo } from 'node:net';

export const hex = (text: string) => Buffer.from(text.replace(/\s/g, ''), 'hex');
export const GO = hex('10 02 47 10 03 42 1F');

export function framed(payload: Buffer | string) {
  const body = Buffer.from(
    `\x10\x02${Buffer.from(payload).toString('latin1').replaceAll('\x10', '\x10\x10')}\x10\x03`,
    'latin1',
  );
  let crc = 0;
  for (const byte of body)
    for (let bit = 7; bit >= 0; bit--) crc = ((crc << 1) & 0xffff) ^ ((crc >> 15) ^ ((byte >> bit) & 1) ? 0x1021 : 0);
  return Buffer.concat([body, Buffer.of(crc >> 8, crc)]);
}

/** One second with steady values. A rate of 0 is no trace. */
export function ctgSecond({ fhr = 140, fhr2 = 0, mhr = 80, toco = 10, quality = 2, modes = 0x2060, status = 0 } = {}) {
  const words = [0x8000 | status, ...[fhr, fhr2, mhr].flatMap((bpm) => Array(4).fill((4 * bpm) | (quality << 13)))];
  const bytes = words.flatMap((word) => [word >> 8, word]);
  return framed(Buffer.from([0x43, ...bytes, ...Array(4).fill(2 * toco), modes >> 8, modes, 8, 0]));
}

/** Listens on a socket, and after `G` sends what `second` gives for each second. */
export async function listenAsMonitor(second: (n: number) => Buffer, speed: number) {
  let n = 0;
  const server = net.createServer((socket) => {
    let startMs: number | undefined;
    socket.on('error', () => {}).write(framed('IM1350AA20A.02.003019G10010'));
    socket.on('data', (bytes) => bytes.includes(GO) && (startMs ??= performance.now()));
    const timer = setInterval(() => {
      while (n < ((performance.now() - startMs) / 1000) * speed) socket.write(second(n++));
    }, 5);
    socket.on('close', () => clearInterval(timer));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { address: `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`, close: () => void server.close() };
}
