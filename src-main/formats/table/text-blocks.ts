import { InputError } from '../../../src-dsp/model/input-error.ts';
import type { InputFile } from '../common/input-file.ts';
import { type Encoding, sniffEncoding } from '../common/text.ts';

/** Whole lines of a text file, as UTF-8 or a one-byte code page. */
interface TextBlock {
  bytes: Buffer;
  /** Where the next block starts in the file. */
  nextOffset: number;
}

export interface TextFile {
  firstOffset: number;
  size: number;
  blockAt(offset: number): Promise<TextBlock>;
}

/** Parsed in a few milliseconds, so that other work is never kept waiting. */
const BLOCK_BYTES = 1 << 19;

export const longLineError = (): InputError =>
  new InputError('its lines are too long for a table of samples (save it with a column for each channel)');

function endOfLastLine(bytes: Buffer, encoding: Encoding): number {
  const width = encoding === 'utf-8' ? 1 : 2;
  const codeAt = (at: number): number =>
    width === 1 ? bytes[at] : encoding === 'utf-16le' ? bytes.readUInt16LE(at) : bytes.readUInt16BE(at);
  // The last character is passed over, since it may be the first half of a CR LF.
  for (let at = bytes.length - 2 * width; at >= 0; at -= width) {
    if (codeAt(at) === 10 || (codeAt(at) === 13 && codeAt(at + width) !== 10)) return at + width;
  }
  throw longLineError();
}

export async function openText(file: InputFile): Promise<TextFile> {
  const { encoding, markBytes } = sniffEncoding(await file.read(0, 4));
  return {
    firstOffset: markBytes,
    size: file.size,
    async blockAt(offset) {
      const read = await file.read(offset, BLOCK_BYTES);
      const raw = offset + read.length >= file.size ? read : read.subarray(0, endOfLastLine(read, encoding));
      const bytes = encoding === 'utf-8' ? raw : Buffer.from(new TextDecoder(encoding).decode(raw));
      return { bytes, nextOffset: offset + raw.length };
    },
  };
}
