import { InputError } from '../../../src-dsp/model/input-error.ts';
import type { InputFile } from '../common/input-file.ts';
import { BitReader, BrokenFrame } from './bit-reader.ts';
import { readFrame, type StreamFormat } from './frame.ts';

interface FlacStream extends StreamFormat {
  /** In each channel, up to the first frame that is cut short or damaged. */
  sampleCount: number;
  /** Calls `take` with each frame that overlaps the samples asked for. */
  read(start: number, end: number, take: (channels: Int32Array[], firstSample: number) => void): Promise<void>;
}

interface Bookmark {
  offset: number;
  sample: number;
}

/** WFDB stores no more, and the decoder's 32-bit arithmetic relies on it. */
const MAX_BITS = 24;
/** The signature and the STREAMINFO block. */
const HEAD_BYTES = 42;
const MAX_METADATA_BLOCKS = 1000;
/** Usual frames have a few kilobytes; the format's largest has under two megabytes. */
const WINDOW_BYTES = 1 << 17;
const LARGEST_FRAME_BYTES = 1 << 22;
const BOOKMARK_SAMPLES = 4096;

async function readMetadata(file: InputFile): Promise<StreamFormat & { firstFrameOffset: number }> {
  const head = await file.read(0, HEAD_BYTES);
  if (head.length < HEAD_BYTES || head.toString('latin1', 0, 4) !== 'fLaC')
    throw new InputError('it is not a FLAC stream');
  const format = { channelCount: ((head[20] >> 1) & 7) + 1, bits: ((head.readUInt16BE(20) >> 4) & 31) + 1 };
  if (format.bits > MAX_BITS) throw new InputError(`its samples have ${format.bits} bits; the limit is ${MAX_BITS}`);
  for (let at = 4, seen = 0; at + 4 <= file.size && seen < MAX_METADATA_BLOCKS; seen++) {
    const block = await file.read(at, 4);
    at += 4 + block.readUIntBE(1, 3);
    if (block[0] & 0x80) return { ...format, firstFrameOffset: at };
  }
  throw new InputError('it is cut short (truncated) before its first whole sample');
}

/** Frames do not state their size, so one pass finds where they begin. It stops once it has `wantedSamples`. */
async function findFrames(
  file: InputFile,
  format: StreamFormat,
  offset: number,
  wantedSamples: number,
): Promise<Bookmark[]> {
  const bookmarks = [{ offset, sample: 0 }];
  let next = bookmarks[0];
  for (let windowBytes = WINDOW_BYTES; next.offset < file.size && next.sample < wantedSamples;) {
    const windowOffset = next.offset;
    const reader = new BitReader(await file.read(windowOffset, windowBytes));
    try {
      while (next.sample < wantedSamples) {
        const [{ length }] = readFrame(reader, format);
        next = { offset: windowOffset + reader.byteOffset, sample: next.sample + length };
        if (next.sample - bookmarks[bookmarks.length - 1].sample >= BOOKMARK_SAMPLES) bookmarks.push(next);
      }
    } catch (error) {
      if (!(error instanceof BrokenFrame)) throw error;
      const isStuck = next.offset === windowOffset;
      if (isStuck && windowBytes === LARGEST_FRAME_BYTES) break;
      if (isStuck) windowBytes = LARGEST_FRAME_BYTES;
    }
  }
  return [...bookmarks, next];
}

export async function openFlac(file: InputFile, wantedSamples: number): Promise<FlacStream> {
  const { firstFrameOffset, ...format } = await readMetadata(file);
  const bookmarks = await findFrames(file, format, firstFrameOffset, wantedSamples);
  const last = bookmarks[bookmarks.length - 1];
  return {
    ...format,
    sampleCount: last.sample,
    async read(start, end, take) {
      const from = bookmarks.findLast(({ sample }) => sample <= start) ?? last;
      const to = bookmarks.find(({ sample }) => sample >= end) ?? last;
      const reader = new BitReader(await file.read(from.offset, to.offset - from.offset));
      for (let { sample } = from; sample < Math.min(end, to.sample);) {
        const channels = readFrame(reader, format);
        take(channels, sample);
        sample += channels[0].length;
      }
    },
  };
}
