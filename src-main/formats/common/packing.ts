import type { InputFile } from './input-file.ts';

/** How whole numbers are laid out in bytes: `groupSamples` of them fill `groupBytes`. */
export interface Packing {
  groupBytes: number;
  groupSamples: number;
  /** The samples that a last, partial group still holds, indexed by its bytes. */
  tailSamples?: readonly number[];
  /** `bytes` holds whole groups and is aligned. */
  unpack(bytes: Buffer): ArrayLike<number> & { subarray(start: number, end: number): ArrayLike<number> };
}

const plain = (groupBytes: number, unpack: Packing['unpack']): Packing => ({ groupBytes, groupSamples: 1, unpack });
const int16 = (bytes: Buffer): Int16Array => new Int16Array(bytes.buffer, bytes.byteOffset, bytes.length / 2);
const signed = (value: number, bits: number): number => (value << (32 - bits)) >> (32 - bits);

// Typed arrays read little-endian on every processor that Electron runs on.
export const INT8 = plain(1, (bytes) => new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length));
export const INT16 = plain(2, int16);
export const INT16_BIG_ENDIAN = plain(2, (bytes) => int16(bytes.swap16()));
export const INT32 = plain(4, (bytes) => new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4));
export const OFFSET8 = plain(1, (bytes) => new Int16Array(bytes).map((value) => value - 0x80));
export const OFFSET16 = plain(2, (bytes) => int16(bytes).map((value) => value ^ 0x8000));

export const INT24 = plain(3, (bytes) => {
  const samples = new Int32Array(bytes.length / 3);
  for (let i = 0, at = 0; i < samples.length; i++, at += 3) {
    samples[i] = signed(bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16), 24);
  }
  return samples;
});

export const WFDB_212: Packing = {
  groupBytes: 3,
  groupSamples: 2,
  tailSamples: [0, 0, 1],
  unpack(bytes) {
    const samples = new Int16Array((bytes.length / 3) * 2);
    for (let i = 0, at = 0; at < bytes.length; at += 3) {
      samples[i++] = signed(bytes[at] | (bytes[at + 1] << 8), 12);
      samples[i++] = signed(bytes[at + 2] | ((bytes[at + 1] & 0xf0) << 4), 12);
    }
    return samples;
  },
};

function tenBitTriples(tailSamples: number[], pick: (word: number, place: number) => number): Packing {
  return {
    groupBytes: 4,
    groupSamples: 3,
    tailSamples,
    unpack(bytes) {
      const words = INT32.unpack(bytes);
      return new Int16Array(words.length * 3).map((_, i) => signed(pick(words[Math.floor(i / 3)], i % 3), 10));
    },
  };
}

export const WFDB_310 = tenBitTriples([0, 0, 1, 1], (word, place) =>
  place < 2 ? word >> (1 + 16 * place) : ((word >> 11) & 0x1f) | ((word >>> 27) << 5),
);
export const WFDB_311 = tenBitTriples([0, 0, 1, 2], (word, place) => word >> (10 * place));

/** A stream of samples that can be decoded from any place. */
export interface SampleStream {
  sampleCount: number;
  /** Shorter than asked where the stream ends. */
  decode(start: number, end: number): Promise<ArrayLike<number>>;
}

export function packedStream(file: InputFile, packing: Packing, byteOffset: number, byteEnd = file.size): SampleStream {
  const { groupBytes, groupSamples, tailSamples, unpack } = packing;
  const byteCount = Math.max(0, byteEnd - byteOffset);
  const sampleCount = Math.floor(byteCount / groupBytes) * groupSamples + (tailSamples?.[byteCount % groupBytes] ?? 0);
  return {
    sampleCount,
    async decode(start, askedEnd) {
      const end = Math.min(askedEnd, sampleCount);
      if (end <= start) return [];
      const firstGroup = Math.floor(start / groupSamples);
      const length = (Math.ceil(end / groupSamples) - firstGroup) * groupBytes;
      let bytes = await file.read(byteOffset + firstGroup * groupBytes, length);
      if (bytes.length < length) bytes = Buffer.alloc(length).fill(bytes, 0, bytes.length);
      return unpack(bytes).subarray(start - firstGroup * groupSamples, end - firstGroup * groupSamples);
    },
  };
}

/** Little-endian, in two's complement. */
export function packSamples(samples: Int32Array, sampleBytes: number): Uint8Array {
  if (sampleBytes === 2) return new Uint8Array(new Int16Array(samples).buffer);
  const wide = new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength);
  if (sampleBytes === 4) return wide;
  const bytes = new Uint8Array(samples.length * 3);
  for (let from = 0, to = 0; to < bytes.length; from++) {
    bytes[to++] = wide[from++];
    bytes[to++] = wide[from++];
    bytes[to++] = wide[from++];
  }
  return bytes;
}
