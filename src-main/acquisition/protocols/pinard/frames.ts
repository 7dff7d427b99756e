// The frames of docs/protocol.md.
import { crc32 } from 'node:zlib';
import { MISSING_SAMPLE } from '../../../../src-dsp/model/channel.ts';

export const SYNC = Buffer.from([0xb5, 0x50]);
export const VERSION = 1;
export const FRAME_TYPE = { descriptor: 1, samples: 2, complaint: 3 } as const;
export const HEADER = { version: 2, type: 3, length: 4, run: 6, bytes: 10 } as const;
export const SAMPLES_HEADER = { stream: 0, counter: 1, offElectrodes: 5, bytes: 9 } as const;
export const CRC_BYTES = 4;
/** Small, so that one damaged bit costs few samples. */
export const MAX_PAYLOAD_BYTES = 1024;
export const MAX_DESCRIPTOR_BYTES = 16_384;

/** The lowest value that a sample's bytes can hold stands for a missing sample. */
export const missingValue = (sampleBytes: number): number => -(2 ** (8 * sampleBytes - 1));

export function frame(type: number, run: number, payload: Buffer): Buffer {
  const bytes = Buffer.allocUnsafe(HEADER.bytes + payload.length + CRC_BYTES);
  SYNC.copy(bytes);
  bytes[HEADER.version] = VERSION;
  bytes[HEADER.type] = type;
  bytes.writeUInt16LE(payload.length, HEADER.length);
  bytes.writeUInt32LE(run, HEADER.run);
  payload.copy(bytes, HEADER.bytes);
  bytes.writeUInt32LE(crc32(bytes.subarray(0, -CRC_BYTES)), bytes.length - CRC_BYTES);
  return bytes;
}

export function samplesPayload(
  head: { stream: number; counter: number; offElectrodes: number },
  channels: readonly Int32Array[],
  sampleBytes: number,
): Buffer {
  const payload = Buffer.allocUnsafe(SAMPLES_HEADER.bytes + channels.length * channels[0].length * sampleBytes);
  payload[SAMPLES_HEADER.stream] = head.stream;
  payload.writeUInt32LE(head.counter >>> 0, SAMPLES_HEADER.counter);
  payload.writeUInt32LE(head.offElectrodes >>> 0, SAMPLES_HEADER.offElectrodes);
  const missing = missingValue(sampleBytes);
  let offset: number = SAMPLES_HEADER.bytes;
  for (let i = 0; i < channels[0].length; i++) {
    for (const counts of channels) {
      offset = payload.writeIntLE(counts[i] === MISSING_SAMPLE ? missing : counts[i], offset, sampleBytes);
    }
  }
  return payload;
}
