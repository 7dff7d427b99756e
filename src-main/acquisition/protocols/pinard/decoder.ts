import { crc32 } from 'node:zlib';
import { MISSING_SAMPLE } from '../../../../src-dsp/model/channel.ts';
import { Decoder, type Layout, NO_BYTES, type Packet } from '../common/protocol.ts';
import { type Descriptor, parseDescriptor } from './descriptor.ts';
import {
  CRC_BYTES,
  FRAME_TYPE,
  HEADER,
  MAX_DESCRIPTOR_BYTES,
  MAX_PAYLOAD_BYTES,
  missingValue,
  SAMPLES_HEADER,
  SYNC,
  VERSION,
} from './frames.ts';

/** Samples that come before their descriptor wait for it. It repeats every second; this is several seconds' worth. */
const MAX_WAITING_FRAMES = 1000;

/** Where the good frame ends that begins at `at`, or why there is none. */
function frameEnd(buffer: Buffer, at: number): number | 'none' | 'unfinished' | 'damaged' {
  if (buffer[at] !== SYNC[0] || buffer[at + 1] !== SYNC[1]) return 'none';
  if (at + HEADER.bytes > buffer.length) return 'unfinished';
  const length = buffer.readUInt16LE(at + HEADER.length);
  if (length > (buffer[at + HEADER.type] === FRAME_TYPE.descriptor ? MAX_DESCRIPTOR_BYTES : MAX_PAYLOAD_BYTES))
    return 'damaged';
  const crcAt = at + HEADER.bytes + length;
  if (crcAt + CRC_BYTES > buffer.length) return 'unfinished';
  return crc32(buffer.subarray(at, crcAt)) === buffer.readUInt32LE(crcAt) ? crcAt + CRC_BYTES : 'damaged';
}

function hasFrameAfter(buffer: Buffer, at: number): boolean {
  for (let next = buffer.indexOf(SYNC, at + 1); next > 0; next = buffer.indexOf(SYNC, next + 1)) {
    if (typeof frameEnd(buffer, next) === 'number') return true;
  }
  return false;
}

export class PinardDecoder extends Decoder {
  #rest = NO_BYTES;
  #described?: { text: string; descriptor: Descriptor; layout: Layout };
  #run?: number;
  #isRunDescribed = false;
  #waiting: Buffer[] = [];

  push(bytes: Buffer): Packet[] {
    const buffer = Buffer.concat([this.#rest, bytes]);
    const packets: Packet[] = [];
    let at = 0;
    while (at + HEADER.bytes <= buffer.length) {
      const end = frameEnd(buffer, at);
      if (typeof end === 'number') {
        this.#read(buffer.subarray(at, end - CRC_BYTES), packets);
        at = end;
        continue;
      }
      // A damaged length must not hold up the good frames behind it.
      if (end === 'unfinished' && !hasFrameAfter(buffer, at)) break;
      if (end !== 'none' && buffer[at + HEADER.version] === VERSION) this.badFrames++;
      this.junkBytes++;
      at++;
    }
    this.#rest = buffer.subarray(at);
    return packets;
  }

  interrupt(): void {
    this.#rest = NO_BYTES;
  }

  #read(frame: Buffer, packets: Packet[]): void {
    if (frame[HEADER.version] !== VERSION) {
      this.complaint = `It speaks version ${frame[HEADER.version]} of the protocol, and this Pinard version ${VERSION}.`;
      return;
    }
    const run = frame.readUInt32LE(HEADER.run);
    if (run !== this.#run) {
      this.#run = run;
      this.#isRunDescribed = false;
      this.#waiting = [];
      this.complaint = '';
    }
    const type = frame[HEADER.type];
    const payload = frame.subarray(HEADER.bytes);
    if (type === FRAME_TYPE.complaint) this.complaint = payload.toString();
    else if (type === FRAME_TYPE.descriptor) this.#describe(payload.toString());
    else if (type === FRAME_TYPE.samples) this.#waiting.push(this.#isRunDescribed ? payload : Buffer.from(payload));

    if (this.#isRunDescribed) for (const samples of this.#waiting.splice(0)) this.#readSamples(samples, packets);
    else if (this.#waiting.length > MAX_WAITING_FRAMES) this.#waiting.shift();
  }

  #describe(text: string): void {
    if (text !== this.#described?.text) {
      const descriptor = parseDescriptor(text);
      if (typeof descriptor === 'string') {
        this.complaint = `Its descriptor cannot be used (${descriptor}).`;
        this.#isRunDescribed = false;
        return;
      }
      const { device: deviceName, electrodes, streams, simulated = false } = descriptor;
      this.isSimulated = simulated;
      this.#described = { text, descriptor, layout: { deviceName, electrodes, streams } };
    }
    this.#isRunDescribed = true;
  }

  #readSamples(payload: Buffer, packets: Packet[]): void {
    const stream = payload[SAMPLES_HEADER.stream];
    const described = this.#described?.descriptor.streams[stream];
    const dataBytes = payload.length - SAMPLES_HEADER.bytes;
    if (
      !this.#described ||
      !described ||
      dataBytes <= 0 ||
      dataBytes % (described.sampleBytes * described.channels.length)
    ) {
      this.badFrames++;
      return;
    }
    const { sampleBytes } = described;
    const missing = missingValue(sampleBytes);
    const counts = new Int32Array(dataBytes / sampleBytes);
    for (let i = 0; i < counts.length; i++) {
      const value = payload.readIntLE(SAMPLES_HEADER.bytes + i * sampleBytes, sampleBytes);
      counts[i] = value === missing ? MISSING_SAMPLE : value;
    }
    packets.push({
      layout: this.#described.layout,
      stream,
      counts,
      run: this.#run,
      counter: payload.readUInt32LE(SAMPLES_HEADER.counter),
      offElectrodes: payload.readUInt32LE(SAMPLES_HEADER.offElectrodes),
    });
  }
}
