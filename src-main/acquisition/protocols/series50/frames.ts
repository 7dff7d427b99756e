// 10 02, the payload with each 10 doubled, 10 03, and a CRC-16/XMODEM of all that as it was sent.
const [DLE, STX, ETX] = [0x10, 0x02, 0x03];
const MAX_PAYLOAD_BYTES = 512;
const POLYNOMIAL = 0x1021;

function crcWith(crc: number, byte: number): number {
  crc ^= byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? POLYNOMIAL : 0)) & 0xffff;
  return crc;
}

const CRC_OF_START = [DLE, STX].reduce(crcWith, 0);

export function frame(payload: Buffer | string): Buffer {
  const escaped = [...Buffer.from(payload)].flatMap((byte) => (byte === DLE ? [DLE, DLE] : [byte]));
  const bytes = [DLE, STX, ...escaped, DLE, ETX];
  const crc = bytes.reduce(crcWith, 0);
  return Buffer.from([...bytes, crc >> 8, crc & 0xff]);
}

export interface Frame {
  payload: Buffer;
  isGood: boolean;
}

/** Finds the frames in bytes that are cut anywhere. Both ends of the line use it. */
export class FrameReader {
  /** Bytes outside any good frame. */
  junkBytes = 0;
  /** The last bytes, while no frame is open. */
  #recent = 0;
  #open?: { payload: number[]; crc: number; byteCount: number; isEscaped: boolean; crcBytesLeft?: number };

  push(bytes: Buffer): Frame[] {
    const frames: Frame[] = [];
    for (const byte of bytes) this.#take(byte, frames);
    return frames;
  }

  interrupt(): void {
    this.#open = undefined;
    this.#recent = 0;
  }

  #take(byte: number, frames: Frame[]): void {
    const open = this.#open;
    const isStart = this.#recent === DLE && byte === STX;
    this.#recent = byte;
    this.junkBytes++;
    if (!open) return isStart ? this.#begin() : undefined;
    open.byteCount++;
    // A CRC over its own bytes comes to 0.
    open.crc = crcWith(open.crc, byte);
    if (open.crcBytesLeft) {
      if (--open.crcBytesLeft > 0) return;
      this.#end(open.crc === 0, frames);
      // Where a frame has lost its CRC, these two bytes began the next.
      if (open.crc !== 0 && isStart) this.#begin();
    } else if (open.isEscaped) {
      open.isEscaped = false;
      if (byte === DLE) open.payload.push(byte);
      else if (byte === ETX) open.crcBytesLeft = 2;
      else this.#end(false, frames);
      if (byte === STX) this.#begin();
    } else if (byte === DLE) open.isEscaped = true;
    else open.payload.push(byte);
    if (open.payload.length > MAX_PAYLOAD_BYTES) this.#end(false, frames);
  }

  #begin(): void {
    this.#open = { payload: [], crc: CRC_OF_START, byteCount: 2, isEscaped: false };
  }

  #end(isGood: boolean, frames: Frame[]): void {
    if (!this.#open) return;
    if (isGood) this.junkBytes -= this.#open.byteCount;
    frames.push({ payload: Buffer.from(this.#open.payload), isGood });
    this.#open = undefined;
  }
}
