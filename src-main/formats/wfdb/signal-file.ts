import { InputError } from '../../../src-dsp/model/input-error.ts';
import type { InputFile } from '../common/input-file.ts';
import * as packings from '../common/packing.ts';
import { interleavedReader, runsOf, type SampleReader } from '../common/sample-reader.ts';
import { summedStream } from './differences.ts';
import { FLAC_FORMATS, openFlacFile } from './flac-file.ts';
import type { SignalLine } from './header.ts';

/** A format's lowest value means "no sample"; format 8 stores steps, which are summed in 32 bits. */
const FORMATS = new Map<number, { packing: packings.Packing; bits: number }>([
  [8, { packing: packings.INT8, bits: 32 }],
  [16, { packing: packings.INT16, bits: 16 }],
  [24, { packing: packings.INT24, bits: 24 }],
  [32, { packing: packings.INT32, bits: 32 }],
  [61, { packing: packings.INT16_BIG_ENDIAN, bits: 16 }],
  [80, { packing: packings.OFFSET8, bits: 8 }],
  [160, { packing: packings.OFFSET16, bits: 16 }],
  [212, { packing: packings.WFDB_212, bits: 12 }],
  [310, { packing: packings.WFDB_310, bits: 10 }],
  [311, { packing: packings.WFDB_311, bits: 10 }],
]);

export interface SignalFile {
  /** Whole frames. */
  frameCount: number;
  /** What the file stores for a missing sample. */
  missingValue: number;
  /** Numbers the file's own signals from 0, and knows nothing of skew. */
  reader: SampleReader;
}

function openPackedFile(file: InputFile, signals: readonly SignalLine[]): SignalFile {
  const [{ format, byteOffset }] = signals;
  const known = FORMATS.get(format);
  if (!known) throw new InputError(`${format} is not a WFDB signal format`);
  const layout = runsOf(signals.map(({ samplesPerFrame }) => samplesPerFrame));
  const stored = packings.packedStream(file, known.packing, byteOffset);
  const frameCount = Math.floor(stored.sampleCount / layout.frameSamples);
  const { decode } = format === 8 && frameCount ? summedStream(stored, signals) : stored;
  const missingValue = -(2 ** (known.bits - 1));
  const missingValues = signals.map(() => missingValue);
  return { frameCount, missingValue, reader: interleavedReader({ ...layout, missingValues, decode }) };
}

/** A compressed file is not searched past `mostFrames`. */
export async function openSignalFile(
  file: InputFile,
  signals: readonly SignalLine[],
  mostFrames: number,
): Promise<SignalFile> {
  const [{ format }] = signals;
  if (signals.some((signal) => signal.format !== format)) throw new InputError('the header gives it two formats');
  const opened = FLAC_FORMATS.includes(format)
    ? await openFlacFile(file, signals, mostFrames)
    : openPackedFile(file, signals);
  if (!opened.frameCount) throw new InputError('it is cut short (truncated) before its first whole sample');
  return opened;
}
