import { InputError } from '../../../src-dsp/model/input-error.ts';
import { inTimeOrder, type Mark, NOTE } from '../../../src-dsp/model/mark.ts';
import { decodeBytes, oneLine, parseDecimal } from '../common/text.ts';

/** A mark whose time is still in its file's own ticks. */
export type TickMark = Omit<Mark, 'seconds'> & { tick: number };

export interface DecodedMarks {
  marks: TickMark[];
  /** Absent where the file does not say. */
  ticksPerSecond?: number;
  isCutShort?: boolean;
  /** What a list left open, and how it was taken. */
  guesses?: string[];
}

// A word is a 6-bit code over a 10-bit value. Codes past the last type say something of a neighbouring mark.
const LAST_TYPE = 49;
const SKIP = 59;
const NUM = 60;
const SUBTYPE = 61;
const CHANNEL = 62;
const TEXT = 63;
const VALUE_BITS = 10;
const MAX_VALUE = 1023;
const MAX_SKIP = 0x7fff_ffff;
/** The reference library keeps a text's length in one byte. */
const MAX_TEXT_BYTES = 255;
const RESOLUTION_NOTE = '## time resolution: ';

const signedByte = (value: number): number => (value << 24) >> 24;

function decodeWords(bytes: Buffer): { marks: TickMark[]; isCutShort: boolean } {
  const notMit = new InputError('this is not an annotation file (MIT format or a list of sample numbers)');
  const marks: TickMark[] = [];
  const lasting = { channel: 0, num: 0 };
  let mark: TickMark | undefined;
  let tick = 0;
  for (let at = 0; at + 2 <= bytes.length;) {
    const word = bytes.readUInt16LE(at);
    const code = word >> VALUE_BITS;
    const value = word & MAX_VALUE;
    at += 2;
    if (word === 0) {
      if (bytes.subarray(at).some(Boolean)) throw notMit;
      return { marks, isCutShort: false };
    } else if (code === SKIP) {
      if (at + 4 <= bytes.length) tick += (bytes.readUInt16LE(at) << 16) | bytes.readUInt16LE(at + 2);
      at += 4;
    } else if (code <= LAST_TYPE) {
      tick += value;
      mark = { tick, code };
      if (lasting.channel) mark.channel = lasting.channel;
      if (lasting.num) mark.num = lasting.num;
      if (code) marks.push(mark);
    } else if (!mark || code < SKIP) throw notMit;
    else if (code === NUM) mark.num = lasting.num = signedByte(value);
    else if (code === CHANNEL) mark.channel = lasting.channel = value & 0xff;
    else if (code === SUBTYPE) mark.subtype = signedByte(value);
    else {
      const length = value & MAX_TEXT_BYTES;
      const text = oneLine(decodeBytes(bytes.subarray(at, at + length)).split('\0')[0]);
      if (text) mark.text = text;
      at += length + (length % 2);
    }
  }
  if (!marks.length) throw notMit;
  return { marks, isCutShort: true };
}

/** Notes at time 0 that describe the file are taken out; a custom type's description becomes its marks' text. */
export function decodeMit(bytes: Buffer): DecodedMarks {
  const { marks, isCutShort } = decodeWords(bytes);
  const customTypes = new Map<number, string>();
  let ticksPerSecond: number | undefined;
  let isDefining = false;
  let first = 0;
  for (; marks[first]?.code === NOTE && marks[first].tick === 0; first++) {
    const { text = '' } = marks[first];
    if (text.startsWith(RESOLUTION_NOTE)) ticksPerSecond = parseDecimal(text.slice(RESOLUTION_NOTE.length));
    else if (text.startsWith('## ')) isDefining = text === '## annotation type definitions';
    else if (isDefining) customTypes.set(parseInt(text), text.replace(/^\d+ /, ''));
    else break;
  }
  if (ticksPerSecond !== undefined && !(ticksPerSecond > 0)) throw new InputError('its time resolution is not a rate');
  const described = (mark: TickMark): TickMark =>
    customTypes.has(mark.code) ? { text: customTypes.get(mark.code), ...mark } : mark;
  return { marks: marks.slice(first).map(described), ticksPerSecond, isCutShort };
}

/** The file states its own time resolution, so it can be read without its record's header. */
export function encodeMit(marks: readonly Mark[], ticksPerSecond: number): Uint8Array {
  const words: number[] = [];
  const put = (code: number, value: number): number => words.push((code << VALUE_BITS) | (value & MAX_VALUE));
  const skip = (step: number): number => words.push(SKIP << VALUE_BITS, step >>> 16, step & 0xffff);
  const putText = (text: string): void => {
    const bytes = new Uint8Array(MAX_TEXT_BYTES + 1);
    const { written } = new TextEncoder().encodeInto(oneLine(text), bytes.subarray(0, MAX_TEXT_BYTES));
    put(TEXT, written);
    words.push(...new Uint16Array(bytes.buffer, 0, Math.ceil(written / 2)));
  };

  put(NOTE, 0);
  putText(RESOLUTION_NOTE + ticksPerSecond);
  // A step back and a null mark forward end the preamble.
  skip(-1);
  put(0, 1);
  let last = { tick: 0, channel: 0, num: 0 };
  for (const { seconds, code, text, subtype, channel = 0, num = 0 } of inTimeOrder(marks)) {
    const tick = Math.max(0, Math.round(seconds * ticksPerSecond));
    let step = tick - last.tick;
    for (; step > MAX_VALUE; step -= Math.min(step, MAX_SKIP)) skip(Math.min(step, MAX_SKIP));
    put(code, step);
    if (subtype) put(SUBTYPE, subtype);
    if (channel !== last.channel) put(CHANNEL, channel);
    if (num !== last.num) put(NUM, num);
    // A note that begins as the preamble's do would be taken for part of it.
    if (text) putText(tick === 0 ? text.replace(/^\s*##/, '#') : text);
    last = { tick, channel, num };
  }
  put(0, 0);
  return new Uint8Array(Uint16Array.from(words).buffer);
}
