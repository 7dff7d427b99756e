import { Decoder, type Layout, NO_BYTES, type Packet } from '../common/protocol.ts';
import { type Chip, DEFAULT_RATE_HZ, RECORD, SAMPLE_BYTES, STATUS_MARK } from './chip.ts';
import { Numbering } from './numbering.ts';
import { StartUp } from './start-up.ts';

/** MessagePack for {C: 200, D: 35 bytes}. */
const BINARY_HEADER = Buffer.from('82a143ccc8a144c423', 'hex');
const BASE64_RECORD = /(?:^|"D" ?: ?")([A-Za-z\d+/]{47}=)(?:$|")/;
const HEX_RECORD = /^[\da-f]{70}$/i;
const MAX_LINE_BYTES = 256;
/** A line at least this long was a record once. */
const DAMAGED_LINE_BYTES = 40;
const NEWLINE = 0x0a;

function layoutOf({ name, leads, electrodes, countsPerMicrovolt: gain }: Chip, rateHz: number): Layout {
  const scale = { role: 'abdominal', unit: 'uV', gain, baseline: 0, adcBits: 8 * SAMPLE_BYTES } as const;
  const channels = leads.map((lead) => ({ ...lead, ...scale }));
  return { deviceName: `${name} (HackEEG)`, electrodes, streams: [{ rateHz, channels }] };
}

/** Reads records in any of the firmware's modes: base64, hex, JSON lines or MessagePack. */
export class Ads1298Decoder extends Decoder {
  readonly #rateHz: number;
  readonly #startUp: StartUp;
  readonly #numbering: Numbering;
  readonly #packets: Packet[] = [];
  #described?: { chip: Chip; layout: Layout };
  #rest = NO_BYTES;

  constructor(rateHz = DEFAULT_RATE_HZ) {
    super();
    this.#rateHz = rateHz;
    this.#startUp = new StartUp(this.dialogue, rateHz);
    this.#numbering = new Numbering(rateHz, {
      onRecord: (record, place) => this.#packets.push({ ...this.#read(record), ...place }),
      onDamaged: () => this.#skip(RECORD.bytes, true),
    });
  }

  override wake(): void {
    this.#startUp.begin();
  }

  push(bytes: Buffer): Packet[] {
    const buffer = Buffer.concat([this.#rest, bytes]);
    let at = 0;
    for (let used; (used = this.#readNext(buffer.subarray(at))) > 0;) at += used;
    this.#rest = buffer.subarray(at);
    const { refusal, isSimulated, isIdentified } = this.#startUp;
    this.complaint = refusal;
    this.isSimulated = isSimulated;
    this.remarks = isIdentified ? [] : ['The board did not name its chip: an ADS1298 at gain 6 is assumed'];
    return this.#packets.splice(0);
  }

  interrupt(): void {
    this.#rest = NO_BYTES;
  }

  /** Gives the number of bytes used: 0 where more are needed. */
  #readNext(bytes: Buffer): number {
    const window = bytes.subarray(0, MAX_LINE_BYTES);
    const binary = window.indexOf(BINARY_HEADER);
    if (binary === 0) {
      const end = BINARY_HEADER.length + RECORD.bytes;
      const next = window.indexOf(BINARY_HEADER, 1);
      if (next > 0 && next < end) return this.#skip(next, true);
      if (bytes.length < end) return 0;
      this.#check(bytes.subarray(BINARY_HEADER.length, end));
      return end;
    }
    const newline = window.indexOf(NEWLINE);
    if (binary > 0 && (newline < 0 || binary < newline)) return this.#skip(binary, binary >= DAMAGED_LINE_BYTES);
    if (newline < 0) return window.length < MAX_LINE_BYTES ? 0 : this.#skip(MAX_LINE_BYTES / 2, false);

    const line = window.toString('latin1', 0, newline).trim();
    const base64 = BASE64_RECORD.exec(line)?.[1];
    if (base64) this.#check(Buffer.from(base64, 'base64'));
    else if (HEX_RECORD.test(line)) this.#check(Buffer.from(line, 'hex'));
    else if (line && !this.#startUp.hear(line))
      this.#skip(newline, line.length >= DAMAGED_LINE_BYTES && !line.includes(','));
    return newline + 1;
  }

  #skip(byteCount: number, wasRecord: boolean): number {
    this.junkBytes += byteCount;
    if (wasRecord && this.#numbering.hasBegun) this.badFrames++;
    return byteCount;
  }

  #check(record: Buffer): void {
    if (record[RECORD.status] >> 4 !== STATUS_MARK) this.#skip(RECORD.bytes, true);
    else if (!this.#startUp.refusal) this.#numbering.take(record);
  }

  #read(record: Buffer): Packet {
    const { chip } = this.#startUp;
    if (this.#described?.chip !== chip) this.#described = { chip, layout: layoutOf(chip, this.#rateHz) };
    const status = record.readUIntBE(RECORD.status, 3);
    return {
      layout: this.#described.layout,
      stream: 0,
      counts: Int32Array.from(chip.leads, (_, c) => record.readIntBE(RECORD.channels + c * SAMPLE_BYTES, SAMPLE_BYTES)),
      offElectrodes: chip.offElectrodes((status >> 12) & 0xff, (status >> 4) & 0xff),
    };
  }
}
