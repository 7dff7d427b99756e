import type { Encoding } from '../../../../src-dsp/devices/device.ts';
import { countsPerMicrovolt, valueReader } from '../common/ads1293-codes.ts';
import { Decoder, type Layout, NO_BYTES, type Packet } from '../common/protocol.ts';
import { DATA_TYPE, HEADER, PAYLOAD_BYTES, START, STOP, VALUE_BYTES } from './packet.ts';

/** The third channel is V1 on a 5-electrode build and lead III otherwise; the packets do not say which. */
const LABELS = ['I', 'II', 'Ch3'];
/** Version 1.0.0's is set by its slow link. */
const SKETCH_RATES_HZ: Record<Encoding, number> = { signed: 200, '1.3.0': 320, '1.1.0': 100, '1.0.0': 42 };
/** No version sends a value wider than the chip's 24 bits and a sign. */
const VALUE_LIMIT = 2 ** 24;

export class OpenViewDecoder extends Decoder {
  readonly #layout: Layout;
  readonly #readers: ((value: number) => number)[];
  #rest = NO_BYTES;
  #packetBytes = 0;
  /** Since the last good packet. */
  #skipped = { bytes: 0, frames: 0 };

  constructor(encoding: Encoding = 'signed') {
    super();
    const gain = countsPerMicrovolt(encoding);
    const channels = LABELS.map((label) => ({
      label,
      role: 'abdominal' as const,
      unit: 'uV',
      gain,
      baseline: 0,
      adcBits: 24,
      electrodes: [],
    }));
    this.#layout = {
      deviceName: 'ADS1293 (OpenView)',
      electrodes: [],
      streams: [{ channels, likelyRateHz: SKETCH_RATES_HZ[encoding] }],
    };
    this.#readers = LABELS.map(() => valueReader(encoding));
  }

  push(bytes: Buffer): Packet[] {
    const buffer = Buffer.concat([this.#rest, bytes]);
    const packets: Packet[] = [];
    let at = 0;
    while (at + HEADER.bytes <= buffer.length) {
      const length = buffer.readUInt16LE(at + HEADER.length);
      const isStart = buffer[at] === START[0] && buffer[at + 1] === START[1] && buffer[at + HEADER.type] === DATA_TYPE;
      if (isStart && (length === PAYLOAD_BYTES.usual || length === PAYLOAD_BYTES.padded)) {
        const payloadEnd = at + HEADER.bytes + length;
        // The zero before the stop byte is optional.
        const stop = buffer[payloadEnd] === 0 ? payloadEnd + 1 : payloadEnd;
        if (stop >= buffer.length) break;
        const values = LABELS.map((_, c) => buffer.readInt32LE(at + HEADER.bytes + c * VALUE_BYTES));
        if (buffer[stop] === STOP && values.every((value) => Math.abs(value) <= VALUE_LIMIT)) {
          packets.push(this.#accept(values, stop + 1 - at));
          at = stop + 1;
          continue;
        }
        this.badFrames++;
        this.#skipped.frames++;
      }
      this.junkBytes++;
      this.#skipped.bytes++;
      at++;
    }
    this.#rest = buffer.subarray(at);
    return packets;
  }

  interrupt(): void {
    this.#rest = NO_BYTES;
    this.#packetBytes = 0;
  }

  #accept(values: number[], packetBytes: number): Packet {
    const { bytes, frames } = this.#skipped;
    // A packet whose start was damaged shows only as a packet's worth of junk.
    const lostBefore =
      this.#packetBytes === 0 ? 0 : bytes % this.#packetBytes === 0 ? bytes / this.#packetBytes : frames;
    this.badFrames += Math.max(0, lostBefore - frames);
    this.#skipped = { bytes: 0, frames: 0 };
    this.#packetBytes = packetBytes;
    const counts = Int32Array.from(values, (value, c) => this.#readers[c](value));
    return { layout: this.#layout, stream: 0, counts, lostBefore };
  }
}
