import { electrodesOf } from '../leads.ts';
import { Decoder, type Layout, NO_BYTES, type Packet } from '../protocol.ts';
import {
  COUNTS_PER_MICROVOLT,
  DEFAULT_RATE_HZ,
  LEAD_LABELS,
  RECORD,
  RIGHT_ARM_INPUTS,
  SAMPLE_BYTES,
  STATUS_MARK,
} from './chip.ts';

/** MessagePack for {C: 200, D: 35 bytes}. */
const BINARY_HEADER = Buffer.from('82a143ccc8a144c423', 'hex');
const BASE64_RECORD = /(?:^|"D" ?: ?")([A-Za-z\d+/]{47}=)(?:$|")/;
const HEX_RECORD = /^[\da-f]{70}$/i;
const REPLY = /^(\d{3} |Ready$|\{.*"STATUS_CODE")/;
const MAX_LINE_BYTES = 256;
/** A line at least this long was a record once. */
const DAMAGED_LINE_BYTES = 40;
const NEWLINE = 0x0a;
/** The counter and the firmware's clock may disagree by this much, and this share, over a gap within one run. */
const CLOCK_SLACK = { seconds: 1, share: 0.03 };
/** A lone record is believed where it lies between two that are at most this many apart. */
const MAX_BRACKET_RECORDS = 100;

const counterOf = (record: Buffer): number => record.readUInt32LE(RECORD.counter);
const microsecondsOf = (record: Buffer): number => record.readUInt32LE(RECORD.microseconds);
const stepBetween = (from: Buffer, to: Buffer): number => (counterOf(to) - counterOf(from)) | 0;

function liesBetween(before: Buffer, record: Buffer, after: Buffer): boolean {
  const [stepIn, stepOut] = [stepBetween(before, record), stepBetween(record, after)];
  return stepIn > 0 && stepOut > 0 && stepIn + stepOut <= MAX_BRACKET_RECORDS;
}

/** Reads records in any of the firmware's modes: base64, hex, JSON lines or MessagePack. */
export class Ads1298Decoder extends Decoder {
  readonly #layout: Layout;
  readonly #rateHz: number;
  #rest = NO_BYTES;
  #last?: Buffer;
  /** With no checksum, a jump of the counter is believed only when the next record bears it out. */
  #doubted?: Buffer;
  #run = 0;

  constructor(rateHz = DEFAULT_RATE_HZ) {
    super();
    this.#rateHz = rateHz;
    const channels = LEAD_LABELS.map((label) => ({
      label,
      role: 'abdominal' as const,
      unit: 'uV',
      gain: COUNTS_PER_MICROVOLT,
      baseline: 0,
      adcBits: 8 * SAMPLE_BYTES,
      electrodes: electrodesOf(label),
    }));
    const electrodes = [...channels.map(({ electrodes }) => electrodes[0]), 'RA'];
    this.#layout = { deviceName: 'ADS1298 (HackEEG)', electrodes, streams: [{ rateHz, channels }] };
  }

  push(bytes: Buffer): Packet[] {
    const buffer = Buffer.concat([this.#rest, bytes]);
    const packets: Packet[] = [];
    let at = 0;
    for (let used; (used = this.#readNext(buffer.subarray(at), packets)) > 0;) at += used;
    this.#rest = buffer.subarray(at);
    return packets;
  }

  interrupt(): void {
    this.#rest = NO_BYTES;
  }

  /** Gives the number of bytes used: 0 where more are needed. */
  #readNext(bytes: Buffer, packets: Packet[]): number {
    const window = bytes.subarray(0, MAX_LINE_BYTES);
    const binary = window.indexOf(BINARY_HEADER);
    if (binary === 0) {
      const end = BINARY_HEADER.length + RECORD.bytes;
      const next = window.indexOf(BINARY_HEADER, 1);
      if (next > 0 && next < end) return this.#skip(next, true);
      if (bytes.length < end) return 0;
      this.#check(bytes.subarray(BINARY_HEADER.length, end), packets);
      return end;
    }
    const newline = window.indexOf(NEWLINE);
    if (binary > 0 && (newline < 0 || binary < newline)) return this.#skip(binary, binary >= DAMAGED_LINE_BYTES);
    if (newline < 0) return window.length < MAX_LINE_BYTES ? 0 : this.#skip(MAX_LINE_BYTES / 2, false);

    const line = window.toString('latin1', 0, newline).trim();
    const base64 = BASE64_RECORD.exec(line)?.[1];
    if (base64) this.#check(Buffer.from(base64, 'base64'), packets);
    else if (HEX_RECORD.test(line)) this.#check(Buffer.from(line, 'hex'), packets);
    else if (line && !REPLY.test(line)) this.#skip(newline, line.length >= DAMAGED_LINE_BYTES && !line.includes(','));
    return newline + 1;
  }

  #skip(byteCount: number, wasRecord: boolean): number {
    this.junkBytes += byteCount;
    if (wasRecord && this.#last) this.badFrames++;
    return byteCount;
  }

  #check(record: Buffer, packets: Packet[]): void {
    if (record[RECORD.status] >> 4 !== STATUS_MARK) return void this.#skip(RECORD.bytes, true);
    const doubted = this.#doubted;
    this.#doubted = undefined;
    if (doubted && stepBetween(doubted, record) === 1) {
      if (this.#last && !this.#isSameRun(this.#last, doubted, record)) this.#run++;
      packets.push(this.#accept(doubted));
    } else if (doubted && this.#last && liesBetween(this.#last, doubted, record)) packets.push(this.#accept(doubted));
    else if (doubted) this.#skip(RECORD.bytes, true);
    if (this.#last && stepBetween(this.#last, record) === 1) packets.push(this.#accept(record));
    else this.#doubted = record;
  }

  /** A board that ignores its commands keeps a rate of its own, which `after` and `next` show. */
  #isSameRun(before: Buffer, after: Buffer, next: Buffer): boolean {
    const step = stepBetween(before, after);
    const agreesAt = (periodMicroseconds: number): boolean => {
      const expected = step * periodMicroseconds;
      const disagreement = Math.abs((microsecondsOf(after) - microsecondsOf(before) - expected) | 0);
      return disagreement <= CLOCK_SLACK.seconds * 1e6 + CLOCK_SLACK.share * expected;
    };
    return step > 0 && [1e6 / this.#rateHz, (microsecondsOf(next) - microsecondsOf(after)) | 0].some(agreesAt);
  }

  #accept(record: Buffer): Packet {
    this.#last = record;
    const status = record.readUIntBE(RECORD.status, 3);
    const plusOff = (status >> 12) & 0xff;
    const minusOff = (status >> 4) & 0xff;
    const rightArmOff = minusOff & RIGHT_ARM_INPUTS ? 1 << LEAD_LABELS.length : 0;
    return {
      layout: this.#layout,
      stream: 0,
      counts: Int32Array.from(LEAD_LABELS, (_, c) =>
        record.readIntBE(RECORD.channels + c * SAMPLE_BYTES, SAMPLE_BYTES),
      ),
      counter: counterOf(record),
      microseconds: microsecondsOf(record),
      run: this.#run,
      offElectrodes: plusOff | (minusOff & ~RIGHT_ARM_INPUTS) | rightArmOff,
    };
  }
}
