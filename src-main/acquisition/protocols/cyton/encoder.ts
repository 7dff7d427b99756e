import { type Channel, MISSING_SAMPLE } from '../../../../src-dsp/model/channel.ts';
import { clamp } from '../../../../src-dsp/signal/statistics.ts';
import { physicalValue } from '../common/leads.ts';
import { EMULATOR_NAME, type Encoder, NO_BYTES } from '../common/protocol.ts';
import {
  COMMAND,
  COUNTS_PER_MICROVOLT,
  LABELS,
  MAX_CODE,
  MESSAGE_END,
  PACKET,
  SAMPLE_BYTES,
  START,
  STOP,
} from './packet.ts';

const BANNER = `OpenBCI V3 8-16 channel\nADS1299 Device ID: 0x3E\nFirmware: ${EMULATOR_NAME}\n${MESSAGE_END}`;

/** The board behind its dongle. It sends nothing until it is told to. */
export class CytonEncoder implements Encoder {
  isWaiting = true;
  readonly #channels: readonly Channel[];
  #counter = 0;

  constructor(channels: readonly Channel[]) {
    this.#channels = channels;
  }

  encode(counts: readonly Int32Array[]): Buffer {
    if (this.isWaiting) return NO_BYTES;
    const bytes = Buffer.alloc(counts[0].length * PACKET.bytes);
    for (let i = 0; i < counts[0].length; i++) {
      const packet = bytes.subarray(i * PACKET.bytes);
      packet[0] = START;
      packet[PACKET.counter] = this.#counter++;
      LABELS.forEach((_, c) => {
        const count = counts[c]?.[i] ?? MISSING_SAMPLE;
        // An open input drifts to the rail.
        const code =
          count === MISSING_SAMPLE ? MAX_CODE : physicalValue(this.#channels[c], count) * COUNTS_PER_MICROVOLT;
        packet.writeIntBE(
          clamp(Math.round(code), -MAX_CODE, MAX_CODE),
          PACKET.channels + c * SAMPLE_BYTES,
          SAMPLE_BYTES,
        );
      });
      packet[PACKET.stop] = STOP;
    }
    return bytes;
  }

  reboot(): Buffer {
    this.isWaiting = true;
    this.#counter = 0;
    return Buffer.from(BANNER);
  }

  receive(bytes: Buffer): Buffer {
    return Buffer.concat([...bytes.toString('latin1')].map((command) => this.#obey(command)));
  }

  #obey(command: string): Buffer {
    if (command === COMMAND.reset) return this.reboot();
    if (command === COMMAND.start || command === COMMAND.stop) this.isWaiting = command === COMMAND.stop;
    const isAnswered = command === COMMAND.defaults && this.isWaiting;
    return isAnswered ? Buffer.from(`updating channel settings to default${MESSAGE_END}`) : NO_BYTES;
  }
}
