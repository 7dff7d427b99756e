import { int16 } from './files.ts';

const chunk = (name: string, ...parts: Uint8Array[]) => {
  const body = Buffer.concat(parts);
  return Buffer.concat([Buffer.from(name), int16(body.length, 0), body, Buffer.alloc(body.length % 2)]);
};

/** One channel at 4000 Hz, with a chunk of odd length before the sound. */
export const wavBytes = (coding: number, bits: number, data: Uint8Array) =>
  chunk(
    'RIFF',
    Buffer.from('WAVE'),
    chunk('fmt ', int16(coding, 1, 4000, 0, 500 * bits, 0, bits / 8, bits)),
    chunk('LIST', Buffer.from('odd')),
    chunk('data', data),
  );
