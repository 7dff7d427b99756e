import { type Channel, toSignal } from '../../../../src-dsp/model/channel.ts';
import type { Encoder } from '../common/protocol.ts';
import { BLOCK_SAMPLES, type BlockTrace, ctgBlock, RATE_MODE, TOCO_MODE } from './ctg-block.ts';
import { frame } from './frames.ts';
import { MonitorSide } from './monitor-side.ts';

/** A monitor with ultrasound and an external toco. It sends nothing until it is asked to. */
export class Series50Encoder implements Encoder {
  readonly #channels: readonly Channel[];
  readonly #unsent: number[][];
  readonly #side = new MonitorSide({ isSimulated: () => true, ctgBlock: () => this.#polled() });
  #latest = ctgBlock({});
  #wasPolled = false;

  /** The channels are at 4 Hz, and known by their roles. */
  constructor(channels: readonly Channel[]) {
    this.#channels = channels;
    this.#unsent = channels.map(() => []);
  }

  get isWaiting(): boolean {
    return !this.#side.isSending && !this.#wasPolled;
  }

  encode(counts: readonly Int32Array[]): Buffer {
    counts.forEach((own, c) => this.#unsent[c].push(...toSignal(this.#channels[c], own)));
    const frames: Buffer[] = [];
    while (this.#unsent[0].length >= BLOCK_SAMPLES) {
      const values = this.#unsent.map((unsent) => unsent.splice(0, BLOCK_SAMPLES));
      const traces = (wanted: string, mode: number): BlockTrace[] =>
        this.#channels.flatMap(({ role }, c) => (role === wanted ? { values: values[c], mode } : []));
      const [fhr, fhr2] = traces('fhr', RATE_MODE.ultrasound);
      const [[mhr], [toco]] = [traces('mhr', RATE_MODE.maternalEcg), traces('toco', TOCO_MODE.external)];
      this.#latest = ctgBlock({ fhr, fhr2, mhr, toco });
      if (this.#side.isSending) frames.push(frame(this.#latest));
    }
    return Buffer.concat(frames);
  }

  reboot(): Buffer {
    this.#side.isSending = false;
    return this.#side.identity;
  }

  receive(bytes: Buffer): Buffer {
    return this.#side.receive(bytes);
  }

  #polled(): Buffer {
    this.#wasPolled = true;
    return this.#latest;
  }
}
