// One FLAC frame (RFC 9639), decoded to the integers that were stored. Audio decoders give scaled floats and pass
// over a damaged frame in silence, which would shift every later sample in time.
import { type BitReader, BrokenFrame } from './bit-reader.ts';

export interface StreamFormat {
  channelCount: number;
  bits: number;
}

const SYNC = 0x7ffc;
const [LEFT_SIDE, SIDE_RIGHT, MID_SIDE] = [8, 9, 10];
const FIXED_PREDICTORS = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];
const CRC_POLYNOMIAL = 0x8005;
const CRC_TABLE = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x8000 ? CRC_POLYNOMIAL : 0);
  return crc;
});

function crc16(bytes: Uint8Array): number {
  let crc = 0;
  for (let i = 0; i < bytes.length; i++) crc = ((crc << 8) & 0xffff) ^ CRC_TABLE[(crc >> 8) ^ bytes[i]];
  return crc;
}

function readHeader(reader: BitReader): { length: number; assignment: number } {
  if (reader.unsigned(16) >> 1 !== SYNC) throw new BrokenFrame();
  const [sizeCode, rateCode, assignment] = [reader.unsigned(4), reader.unsigned(4), reader.unsigned(8) >> 4];
  // The frame's number is coded as UTF-8 is: its first byte says how many follow.
  const numberBytes = Math.clz32(~(reader.unsigned(8) << 24));
  reader.position += 8 * Math.max(0, numberBytes - 1);
  let length = sizeCode === 1 ? 192 : sizeCode <= 5 ? 144 << sizeCode : 1 << sizeCode;
  if (sizeCode === 6 || sizeCode === 7) length = reader.unsigned(8 * (sizeCode - 5)) + 1;
  // WFDB's rate field is a dummy, and the header's own checksum is covered by the frame's.
  reader.position += (rateCode === 12 ? 8 : rateCode > 12 ? 16 : 0) + 8;
  return { length, assignment };
}

function readResidual(reader: BitReader, samples: Int32Array, order: number): void {
  const parameterBits = 4 + reader.unsigned(2);
  const partitionLength = samples.length / 2 ** reader.unsigned(4);
  if (parameterBits > 5 || !Number.isInteger(partitionLength) || partitionLength < order) throw new BrokenFrame();
  for (let i = order, end = partitionLength; end <= samples.length; end += partitionLength) {
    const parameter = reader.unsigned(parameterBits);
    if (parameter === 2 ** parameterBits - 1) {
      for (const bits = reader.unsigned(5); i < end; i++) samples[i] = reader.signed(bits);
    }
    for (; i < end; i++) {
      const folded = (reader.unary() << parameter) | reader.unsigned(parameter);
      samples[i] = (folded >>> 1) ^ -(folded & 1);
    }
  }
}

function readPredicted(reader: BitReader, samples: Int32Array, kind: number, bits: number): void {
  const isLinear = kind >= 32;
  const order = isLinear ? kind - 31 : kind - 8;
  if (!isLinear && !FIXED_PREDICTORS[order]) throw new BrokenFrame();
  for (let i = 0; i < order; i++) samples[i] = reader.signed(bits);
  const precision = isLinear ? reader.unsigned(4) + 1 : 0;
  const scale = isLinear ? 2 ** -reader.signed(5) : 1;
  const weights = Float64Array.from(
    isLinear ? Array.from({ length: order }, () => reader.signed(precision)) : FIXED_PREDICTORS[order],
  );
  readResidual(reader, samples, order);
  // The sums pass 32 bits, but are exact in doubles.
  for (let i = order; i < samples.length; i++) {
    let sum = 0;
    for (let lag = 0; lag < order; lag++) sum += weights[lag] * samples[i - 1 - lag];
    samples[i] += Math.floor(sum * scale);
  }
}

function readSubframe(reader: BitReader, length: number, fullBits: number): Int32Array {
  const kind = reader.unsigned(7);
  const wastedBits = reader.unsigned(1) ? reader.unary() + 1 : 0;
  const bits = fullBits - wastedBits;
  if (kind > 63 || bits < 1) throw new BrokenFrame();
  const samples = new Int32Array(length);
  if (kind === 0) samples.fill(reader.signed(bits));
  else if (kind === 1) for (let i = 0; i < length; i++) samples[i] = reader.signed(bits);
  else readPredicted(reader, samples, kind, bits);
  return wastedBits ? samples.map((sample) => sample << wastedBits) : samples;
}

function undoStereo([first, second]: Int32Array[], assignment: number): void {
  for (let i = 0; i < first.length; i++) {
    if (assignment === LEFT_SIDE) second[i] = first[i] - second[i];
    else if (assignment === SIDE_RIGHT) first[i] += second[i];
    else {
      first[i] += (second[i] + (second[i] & 1)) >> 1;
      second[i] = first[i] - second[i];
    }
  }
}

/** The next frame's samples, an array for each channel. */
export function readFrame(reader: BitReader, { channelCount, bits }: StreamFormat): Int32Array[] {
  const start = reader.byteOffset;
  const { length, assignment } = readHeader(reader);
  const isStereo = assignment >= LEFT_SIDE;
  if (assignment > MID_SIDE || channelCount !== (isStereo ? 2 : assignment + 1)) throw new BrokenFrame();
  // A difference needs one more bit.
  const sideChannel = !isStereo ? -1 : assignment === SIDE_RIGHT ? 0 : 1;
  const channels = Array.from({ length: channelCount }, (_, c) =>
    readSubframe(reader, length, bits + Number(c === sideChannel)),
  );
  reader.alignToByte();
  const crc = crc16(reader.bytes.subarray(start, reader.byteOffset));
  if (reader.unsigned(16) !== crc || reader.byteOffset > reader.bytes.length) throw new BrokenFrame();
  if (isStereo) undoStereo(channels, assignment);
  return channels;
}
