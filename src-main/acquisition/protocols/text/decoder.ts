import { MISSING_SAMPLE } from '../../../../src-dsp/model/channel.ts';
import type { DeviceSettings } from '../../../../src-dsp/devices/device.ts';
import { Decoder, type Layout, type Packet } from '../common/protocol.ts';
import { type Column, describeColumns } from './columns.ts';
import { type Line, parseLine, parseNames } from './line.ts';

/** Boot text can look like `label:value`, but never for this many lines in a row. */
const LINES_TO_AGREE = 8;
const MAX_LINE_LENGTH = 4096;
/** A first value this many times further from the next ones than they are from each other has lost digits. */
const CUT_LINE_SPREADS = 4;
/** A damaged line is still mostly made of the characters of a good one. */
const FAMILIAR_SHARE = 0.6;
/** A line ends at a line break, or at the semicolon that closes a dollar sign. */
const LINE_END = /[\r\n]|(?<=\$[^$;\r\n]{0,1024};)/;

/** The port may have opened in the middle of the first line's first number. */
function isCut([first, ...later]: readonly Line[]): boolean {
  const values = later.map(({ values }) => values[0]);
  const spread = Math.max(...values) - Math.min(...values);
  return Math.abs(first.values[0] - values[0]) > CUT_LINE_SPREADS * spread;
}

export class TextDecoder extends Decoder {
  readonly #settings: DeviceSettings;
  #rest = '';
  #isAtFirstLine = true;
  #names?: string[];
  #firstLines: Line[] = [];
  #mayBeCut = false;
  #format?: { shape: string; columns: Column[]; layout: Layout };
  #lastGoodText = '';
  #lost = 0;

  constructor(settings: DeviceSettings) {
    super();
    this.#settings = settings;
  }

  push(bytes: Buffer): Packet[] {
    const texts = (this.#rest + bytes.toString('latin1')).split(LINE_END);
    this.#rest = texts.pop() ?? '';
    if (/\$[^$;]*;$/.test(this.#rest)) {
      texts.push(this.#rest);
      this.#rest = '';
    }
    const packets: Packet[] = [];
    for (const text of texts) {
      if (text.trim()) this.#read(text, packets);
      this.#isAtFirstLine = false;
    }
    if (this.#rest.length > MAX_LINE_LENGTH) {
      this.junkBytes += this.#rest.length;
      this.interrupt();
    }
    return packets;
  }

  interrupt(): void {
    this.#rest = '';
    this.#isAtFirstLine = true;
    this.#firstLines = [];
  }

  #read(text: string, packets: Packet[]): void {
    const line = text.length > MAX_LINE_LENGTH ? undefined : parseLine(text);
    if (!this.#format) return this.#learn(text, line, packets);
    if (line?.shape === this.#format.shape && !this.#isAtFirstLine) {
      this.#lastGoodText = text;
      return this.#emit(line, packets);
    }
    this.junkBytes += text.length;
    if (!this.#isAtFirstLine && this.#resemblesData(text)) {
      this.badFrames++;
      this.#lost++;
    }
  }

  #learn(text: string, line: Line | undefined, packets: Packet[]): void {
    if (line?.shape !== this.#firstLines[0]?.shape) this.#firstLines = [];
    if (!line) {
      this.#names = parseNames(text);
      this.junkBytes += text.length;
      return;
    }
    if (this.#firstLines.length === 0) this.#mayBeCut = this.#isAtFirstLine && !/^[$a-z]/i.test(text);
    if (this.#firstLines.push(line) < LINES_TO_AGREE) return;

    const lines = this.#firstLines.slice(this.#mayBeCut && isCut(this.#firstLines) ? 1 : 0);
    const columns = describeColumns(lines, this.#names, this.#settings);
    const streams = [{ channels: columns.map(({ channel }) => channel) }];
    this.#format = { shape: line.shape, columns, layout: { deviceName: 'Text lines', electrodes: [], streams } };
    this.#lastGoodText = text;
    for (const first of lines) this.#emit(first, packets);
  }

  #emit({ values }: Line, packets: Packet[]): void {
    if (!this.#format) return;
    const counts = Int32Array.from(this.#format.columns, (column, c) => column.toCount(values[c]));
    // A number too large for its column's counts is lost, and that must be told.
    if (counts.some((count, c) => count === MISSING_SAMPLE && !Number.isNaN(values[c]))) this.badFrames++;
    packets.push({ layout: this.#format.layout, stream: 0, counts, lostBefore: this.#lost });
    this.#lost = 0;
  }

  /** Tells a damaged sample, whose time must be kept, from a message printed between two samples. */
  #resemblesData(text: string): boolean {
    const familiar = [...text].filter((character) => /[-\d]/.test(character) || this.#lastGoodText.includes(character));
    return /\d/.test(text) && familiar.length >= FAMILIAR_SHARE * text.length;
  }
}
