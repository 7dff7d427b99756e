import { CounterCheck } from '../common/counter-check.ts';
import { Decoder, EMULATOR_NAME, type Layout, NO_BYTES, type Packet } from '../common/protocol.ts';
import {
  COMMAND,
  COUNTER_WRAP,
  COUNTS_PER_MICROVOLT,
  LABELS,
  MESSAGE_END,
  PACKET,
  RATE_HZ,
  SAMPLE_BYTES,
  START,
  STOP,
} from './packet.ts';

const RESET_SECONDS = 1.2;
const MAX_MESSAGE_LENGTH = 400;
/** With a Daisy fitted, the board would send that one's channels in every other packet. */
const SET_UP = COMMAND.eightChannels + COMMAND.defaults + COMMAND.start;
const RESUME = COMMAND.eightChannels + COMMAND.start;

const LAYOUT: Layout = {
  deviceName: 'OpenBCI Cyton',
  electrodes: [],
  streams: [
    {
      rateHz: RATE_HZ,
      counterWrap: COUNTER_WRAP,
      channels: LABELS.map((label) => ({
        label,
        role: 'abdominal',
        unit: 'uV',
        gain: COUNTS_PER_MICROVOLT,
        baseline: 0,
        adcBits: 8 * SAMPLE_BYTES,
        electrodes: [label, 'REF'],
      })),
    },
  ],
};

const stepBetween = (from: Buffer, to: Buffer): number => (to[PACKET.counter] - from[PACKET.counter]) & 0xff;

/** A packet that was cut short can seem to end with a byte of the next, which then begins inside it. */
function isCutShort(buffer: Buffer, at: number): boolean {
  const end = at + PACKET.bytes;
  const next = Buffer.of(START, buffer[at + PACKET.counter] + 1);
  return end < buffer.length && buffer[end] !== START && buffer.subarray(at + 1, end + 1).includes(next);
}

export class CytonDecoder extends Decoder {
  readonly #packets: Packet[] = [];
  readonly #check = new CounterCheck<Buffer>({
    stepBetween,
    accept: (packet, last) => this.#accept(packet, last),
    reject: () => this.#skip(PACKET.bytes),
  });
  #rest = NO_BYTES;
  #message = '';
  #isInStep = false;
  #counter = 0;
  #run = 0;

  /** A board that has been set up has most likely been out of range, and a reset would lose more. */
  override wake(): void {
    const { dialogue } = this;
    if (dialogue.hasSpoken && this.#check.hasAccepted) dialogue.say(RESUME);
    else dialogue.ask(COMMAND.stop + COMMAND.reset, RESET_SECONDS, () => dialogue.say(SET_UP));
  }

  push(bytes: Buffer): Packet[] {
    const buffer = Buffer.concat([this.#rest, bytes]);
    let at = 0;
    while (at < buffer.length) {
      if (buffer[at] === START) {
        if (at + PACKET.bytes > buffer.length) break;
        if ((buffer[at + PACKET.stop] & 0xf0) === STOP && !isCutShort(buffer, at)) {
          this.#check.take(buffer.subarray(at, (at += PACKET.bytes)));
          this.#isInStep = true;
          this.#message = '';
          continue;
        }
        if (this.#isInStep && this.#check.hasAccepted) this.badFrames++;
      }
      this.#isInStep = false;
      this.junkBytes++;
      this.#hear(buffer[at++]);
    }
    this.#rest = buffer.subarray(at);
    return this.#packets.splice(0);
  }

  interrupt(): void {
    this.#rest = NO_BYTES;
  }

  #skip(byteCount: number): void {
    this.junkBytes += byteCount;
    if (this.#check.hasAccepted) this.badFrames++;
  }

  #hear(byte: number): void {
    const message = (this.#message += String.fromCharCode(byte));
    if (message.length > 2 * MAX_MESSAGE_LENGTH) this.#message = message.slice(-MAX_MESSAGE_LENGTH);
    if (byte !== MESSAGE_END.charCodeAt(0) || !message.endsWith(MESSAGE_END)) return;
    this.#message = '';
    if (message.includes('Communications timeout')) {
      this.complaint = 'Its dongle cannot reach the board. Switch the board to PC, and check its battery.';
    } else if (message.includes('OpenBCI')) {
      // The board has started afresh, whether it was asked to or not.
      this.dialogue.isAnswered = true;
      this.isSimulated ||= message.includes(EMULATOR_NAME);
      this.#run++;
      this.#check.restart();
      this.dialogue.say(SET_UP);
    }
  }

  #accept(packet: Buffer, last: Buffer | undefined): void {
    this.complaint = '';
    this.#counter = last ? (this.#counter + stepBetween(last, packet)) >>> 0 : packet[PACKET.counter];
    const counts = Int32Array.from(LABELS, (_, c) =>
      packet.readIntBE(PACKET.channels + c * SAMPLE_BYTES, SAMPLE_BYTES),
    );
    this.#packets.push({ layout: LAYOUT, stream: 0, counts, counter: this.#counter, run: this.#run });
  }
}
