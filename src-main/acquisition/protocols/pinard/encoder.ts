import { randomInt } from 'node:crypto';
import type { DeviceChannel } from '../../../../src-dsp/devices/device.ts';
import { looksOff } from '../common/leads.ts';
import type { Encoder } from '../common/protocol.ts';
import { type Descriptor, MAX_NAME_LENGTH } from './descriptor.ts';
import { frame, FRAME_TYPE, MAX_PAYLOAD_BYTES, SAMPLES_HEADER, samplesPayload } from './frames.ts';

/** Wide enough for any file's counts, so that a replay is exact. */
const SAMPLE_BYTES = 4;

const newRun = (): number => randomInt(2 ** 32);

export class PinardEncoder implements Encoder {
  readonly #channels: readonly DeviceChannel[];
  readonly #electrodes: string[];
  /** Each stream is a run of neighbouring channels with one rate, so that the channels keep their order. */
  readonly #streams: { first: number; end: number; counter: number }[] = [];
  readonly #descriptor: Buffer;
  #run = newRun();
  #describedSecond = -1;

  constructor(channels: readonly DeviceChannel[], deviceName: string, isSimulated = false) {
    this.#channels = channels;
    this.#electrodes = [...new Set(channels.flatMap(({ electrodes }) => electrodes))];
    channels.forEach(({ rateHz }, c) => {
      if (rateHz === channels[c - 1]?.rateHz) this.#streams[this.#streams.length - 1].end++;
      else this.#streams.push({ first: c, end: c + 1, counter: 0 });
    });
    const descriptor: Descriptor = {
      device: deviceName,
      ...(isSimulated && { simulated: true }),
      electrodes: this.#electrodes,
      streams: this.#streams.map(({ first, end }) => ({
        rateHz: channels[first].rateHz,
        sampleBytes: SAMPLE_BYTES,
        channels: channels
          .slice(first, end)
          .map(({ label, role, unit, gain, baseline, adcBits, adcZero, electrodes }) => ({
            label: label.slice(0, MAX_NAME_LENGTH) || role,
            role,
            unit,
            gain,
            baseline,
            adcBits,
            adcZero,
            electrodes,
          })),
      })),
    };
    this.#descriptor = Buffer.from(JSON.stringify(descriptor));
  }

  encode(counts: readonly Int32Array[]): Buffer {
    const frames: Buffer[] = [];
    const second = Math.floor(this.#streams[0].counter / this.#channels[0].rateHz);
    if (second !== this.#describedSecond) frames.push(frame(FRAME_TYPE.descriptor, this.#run, this.#descriptor));
    this.#describedSecond = second;

    const offElectrodes = this.#channels.reduce((flags, channel, c) => {
      const isOff = channel.electrodes.length > 0 && looksOff(channel, counts[c].at(-1) ?? 0);
      return isOff ? flags | (1 << this.#electrodes.indexOf(channel.electrodes[0])) : flags;
    }, 0);
    this.#streams.forEach((state, stream) => {
      const own = counts.slice(state.first, state.end);
      const perFrame = Math.floor((MAX_PAYLOAD_BYTES - SAMPLES_HEADER.bytes) / (SAMPLE_BYTES * own.length));
      for (let from = 0; from < own[0].length; from += perFrame) {
        const head = { stream, counter: state.counter + from, offElectrodes };
        const part = own.map((channel) => channel.subarray(from, from + perFrame));
        frames.push(frame(FRAME_TYPE.samples, this.#run, samplesPayload(head, part, SAMPLE_BYTES)));
      }
      state.counter += own[0].length;
    });
    return Buffer.concat(frames);
  }

  reboot(): undefined {
    this.#run = newRun();
    this.#describedSecond = -1;
    for (const stream of this.#streams) stream.counter = 0;
  }
}
