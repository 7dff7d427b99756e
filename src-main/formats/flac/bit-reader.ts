/** The bytes end, or make no sense, inside a frame. */
export class BrokenFrame extends Error {}

/** Reads bits, the most significant first. */
export class BitReader {
  readonly bytes: Uint8Array;
  position: number;

  constructor(bytes: Uint8Array, firstByte = 0) {
    this.bytes = bytes;
    this.position = firstByte * 8;
  }

  get byteOffset(): number {
    return this.position >>> 3;
  }

  /** The next 25 bits or more, at the top of a word. */
  #peek(): number {
    const { bytes } = this;
    const at = this.position >>> 3;
    if (at >= bytes.length) throw new BrokenFrame();
    return ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) << (this.position & 7);
  }

  /** Up to 31 bits. */
  unsigned(bits: number): number {
    if (bits === 0) return 0;
    if (bits > 25) return (this.unsigned(16) << (bits - 16)) | this.unsigned(bits - 16);
    const value = this.#peek() >>> (32 - bits);
    this.position += bits;
    return value;
  }

  signed(bits: number): number {
    return (this.unsigned(bits) << (32 - bits)) >> (32 - bits);
  }

  /** The number of zeros before the next one. */
  unary(): number {
    for (let zeros = 0; ; zeros += 24, this.position += 24) {
      const leading = Math.clz32(this.#peek());
      if (leading >= 24) continue;
      this.position += leading + 1;
      return zeros + leading;
    }
  }

  alignToByte(): void {
    this.position = (this.position + 7) & ~7;
  }
}
