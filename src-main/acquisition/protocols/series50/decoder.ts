import type { Fault } from '../../../../src-dsp/model/fault.ts';
import { Decoder, type DeviceNote, type Layout, type Packet } from '../common/protocol.ts';
import { CHANNELS, countsOf, type Oximetry, sensorsOf, statusOf } from './channels.ts';
import { BLOCK_SAMPLES, CTG_BLOCK, STATUS } from './ctg-block.ts';
import { frame, FrameReader } from './frames.ts';
import { identityOf } from './identity.ts';
import { Notes, oximetryOf, printable } from './notes.ts';

const [ASK_IDENTITY, GO] = [frame('?I'), frame('G')];
const MAX_WAITING_NOTES = 100;

const STATUS_FAULTS: [number, Fault][] = [
  [
    STATUS.coincidence,
    {
      kind: 'same-heart',
      severity: 'alarm',
      title: 'The monitor hears one heart twice',
      message: 'The monitor reports that two of its rates come from the same heart. Confirm each another way.',
    },
  ],
  [
    STATUS.twinOffset,
    {
      kind: 'twin-offset',
      severity: 'warning',
      title: 'Twin offset',
      message: "The monitor's twin offset was switched on, so a fetal rate may read 20 bpm too high.",
    },
  ],
];

/** Reads a CTG monitor's blocks. */
export class Series50Decoder extends Decoder {
  readonly #reader = new FrameReader();
  readonly #notes = new Notes();
  readonly #layout: Layout = {
    deviceName: 'CTG monitor (Series 50)',
    electrodes: [],
    streams: [{ rateHz: BLOCK_SAMPLES, channels: CHANNELS }],
  };
  #waitingNotes: DeviceNote[] = [];
  #oximetry: Oximetry = {};
  #identity?: string;
  #hasTraces = false;
  #lostBlocks = 0;

  override wake(): void {
    this.dialogue.say(Buffer.concat([ASK_IDENTITY, GO]));
  }

  push(bytes: Buffer): Packet[] {
    const packets = this.#reader.push(bytes).flatMap(({ payload, isGood }) => {
      if (isGood) return this.#read(payload) ?? [];
      this.#reject(payload);
      return [];
    });
    this.junkBytes = this.#reader.junkBytes;
    return packets;
  }

  interrupt(): void {
    this.#reader.interrupt();
    this.#lostBlocks = 0;
  }

  #reject(block: Buffer): void {
    if (!this.#hasTraces) return;
    this.badFrames++;
    if (block.toString('latin1', 0, 1) === 'C' || block.length === CTG_BLOCK.bytes) this.#lostBlocks++;
  }

  #read(block: Buffer): Packet | undefined {
    const type = block.toString('latin1', 0, 1);
    if (type === 'C' && block.length >= CTG_BLOCK.bytes) return this.#readTraces(block);
    if (type === 'C') this.#reject(block);
    if (type === 'S') this.#oximetry = oximetryOf(block);
    if (type === 'F') this.complaint = `Its error code is ${printable(block.subarray(1))}.`;
    const note = type === 'I' ? this.#identify(block) : this.#notes.ofOther(block);
    if (!note) return undefined;
    if (this.#hasTraces) return { layout: this.#layout, stream: 0, counts: new Int32Array(), notes: [note] };
    this.#waitingNotes = [...this.#waitingNotes, note].slice(-MAX_WAITING_NOTES);
    return undefined;
  }

  /** A monitor also sends this as it starts, and then nothing until it is told to. */
  #identify(block: Buffer): DeviceNote | undefined {
    const { model, serial, isSimulated } = identityOf(block);
    const [before, identity] = [this.#identity, [model, serial].filter(Boolean).join(', serial number ')];
    this.#identity = identity;
    this.dialogue.isAnswered = true;
    this.dialogue.say(GO);
    this.isSimulated = isSimulated;
    this.remarks = [`Monitor: ${identity}`];
    if (model) this.#layout.deviceName = `CTG monitor ${model} (Series 50)`;
    return before === undefined || before === identity
      ? undefined
      : { kind: 'note', text: `Another monitor: ${identity}` };
  }

  #readTraces(block: Buffer): Packet {
    const packet = {
      layout: this.#layout,
      stream: 0,
      counts: countsOf(block, this.#oximetry),
      lostBefore: this.#lostBlocks * BLOCK_SAMPLES,
      sensors: sensorsOf(block),
      notes: [...this.#waitingNotes.splice(0), ...this.#notes.ofTraces(block)],
    };
    this.faults = STATUS_FAULTS.flatMap(([bit, fault]) => (statusOf(block) & bit ? fault : []));
    this.#hasTraces = true;
    this.#lostBlocks = 0;
    this.#oximetry = {};
    this.complaint = '';
    return packet;
  }
}
