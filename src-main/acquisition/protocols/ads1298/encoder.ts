import { type Channel, MISSING_SAMPLE } from '../../../../src-dsp/model/channel.ts';
import { clamp } from '../../../../src-dsp/signal/statistics.ts';
import { looksOff, physicalValue } from '../common/leads.ts';
import { EMULATOR_NAME, type Encoder, NO_BYTES } from '../common/protocol.ts';
import { ADS1298, hexByte, LEAD_LABELS, RECORD, SAMPLE_BYTES, STATUS_MARK } from './chip.ts';

const MAX_CODE = 2 ** 23 - 1;
const MAX_COMMAND_LENGTH = 64;
/** The id register's other bits name the family. */
const ID_REGISTER = 0x80 | ADS1298.id;

/** The firmware in its text mode. It begins as a board that was left running; after a reboot it waits for commands. */
export class Ads1298Encoder implements Encoder {
  readonly #channels: readonly Channel[];
  #isReading = true;
  #isConverting = true;
  #format: 'base64' | 'hex' = 'base64';
  #counter = 0;
  #samplesSinceBoot = 0;
  #typed = '';

  /** The channels are in the chip's order. */
  constructor(channels: readonly Channel[]) {
    this.#channels = channels;
  }

  encode(counts: readonly Int32Array[]): Buffer {
    const first = this.#samplesSinceBoot;
    this.#samplesSinceBoot += counts[0].length;
    if (!this.#isReading || !this.#isConverting) return NO_BYTES;
    const record = Buffer.alloc(RECORD.bytes);
    const lines = Array.from(counts[0], (_, i) => {
      record.writeUInt32LE((((first + i) * 1e6) / this.#channels[0].rateHz) >>> 0, RECORD.microseconds);
      record.writeUInt32LE(this.#counter++ >>> 0, RECORD.counter);
      let plusOff = 0;
      LEAD_LABELS.forEach((_, c) => {
        const channel = this.#channels[c];
        const count = channel ? counts[c][i] : MISSING_SAMPLE;
        if (!channel || looksOff(channel, count)) plusOff |= 1 << c;
        // The lead-off current pulls an open input to the rail.
        const code = count === MISSING_SAMPLE ? MAX_CODE : physicalValue(channel, count) * ADS1298.countsPerMicrovolt;
        record.writeIntBE(
          clamp(Math.round(code), -MAX_CODE, MAX_CODE),
          RECORD.channels + c * SAMPLE_BYTES,
          SAMPLE_BYTES,
        );
      });
      record.writeUIntBE((STATUS_MARK << 20) | (plusOff << 12), RECORD.status, 3);
      return `${record.toString(this.#format)}\r\n`;
    });
    return Buffer.from(lines.join(''));
  }

  reboot(): undefined {
    this.#isReading = this.#isConverting = false;
    this.#counter = this.#samplesSinceBoot = 0;
  }

  receive(bytes: Buffer): Buffer {
    const lines = (this.#typed + bytes.toString('latin1')).split(/[\r\n]/);
    this.#typed = (lines.pop() ?? '').slice(-MAX_COMMAND_LENGTH);
    return Buffer.from(lines.map((line) => (line ? `${this.#replyTo(line)}\r\n` : '')).join(''));
  }

  #replyTo(line: string): string {
    if (line === 'version') return `200 ${EMULATOR_NAME}`;
    if (/^rreg 0+$/.test(line)) return `200 Ok (Read Register 00) \r\n${hexByte(ID_REGISTER)}\r\n`;
    return this.#obey(line.split(' ')[0]) ? '200 Ok' : '406 Error: Unrecognized command.';
  }

  #obey(command: string): boolean {
    if (command === 'rdatac' || command === 'sdatac') this.#isReading = command === 'rdatac';
    else if (command === 'start' || command === 'stop') this.#isConverting = command === 'start';
    else if (command === 'hex' || command === 'base64') this.#format = command;
    else return command === 'wreg';
    if (command === 'start') this.#counter = 0;
    return true;
  }
}
