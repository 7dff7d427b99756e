import type { DeviceSettings } from '../../src-dsp/devices/device.ts';
import type { Decoder, Packet } from './protocols/common/protocol.ts';
import { PROTOCOL_IDS, type ProtocolId, PROTOCOLS } from './protocols.ts';

export interface Arrival {
  packet: Packet;
  /** By the computer's clock. */
  seconds: number;
}

export interface Recognised {
  protocol: ProtocolId;
  decoder: Decoder;
  /** What it has decoded so far, so that the search loses nothing. */
  arrivals: Arrival[];
}

/** Finds the protocol by giving the bytes to every decoder. */
export class Recogniser {
  /** A protocol that the bytes fit, though another was asked for. */
  other?: ProtocolId;
  readonly #wanted?: ProtocolId;
  readonly #candidates: Recognised[];

  constructor(settings: DeviceSettings, wanted?: ProtocolId) {
    this.#wanted = wanted;
    this.#candidates = PROTOCOL_IDS.map((protocol) => ({
      protocol,
      decoder: PROTOCOLS[protocol].createDecoder(settings),
      arrivals: [],
    }));
  }

  /** What a device says that speaks a known protocol and has no samples to send. */
  get complaint(): string {
    return this.#candidates.map(({ decoder }) => decoder.complaint).join('');
  }

  /** The protocol in which the device has replied, though it has sent no samples yet. */
  get answered(): ProtocolId | undefined {
    return this.#candidates.find(({ decoder }) => decoder.dialogue.isAnswered)?.protocol;
  }

  /** Those that may talk to the device. One device's commands can put another's settings wrong. */
  get speakers(): Recognised[] {
    const only = this.#wanted ?? this.answered;
    return this.#candidates.filter(({ protocol, decoder }) => decoder.wake && protocol === (only ?? protocol));
  }

  push(bytes: Buffer, seconds: number): Recognised | undefined {
    for (const candidate of this.#candidates) {
      const { protocol, decoder, arrivals } = candidate;
      for (const packet of decoder.push(bytes)) arrivals.push({ packet, seconds });
      if (arrivals.length < PROTOCOLS[protocol].packetsToRecognise) continue;
      if ((this.#wanted ?? protocol) === protocol) return candidate;
      this.other = protocol;
      arrivals.length = 0;
    }
    if (this.#wanted && this.answered !== this.#wanted) this.other ??= this.answered;
    return undefined;
  }
}
