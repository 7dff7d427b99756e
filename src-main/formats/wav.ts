import { MISSING_SAMPLE } from '../../src-dsp/model/channel.ts';
import { InputError } from '../../src-dsp/model/input-error.ts';
import { checkChannelCount, completeChannels, cutShort } from './common/channels.ts';
import type { Format } from './common/format.ts';
import type { InputFile } from './common/input-file.ts';
import { INT16, INT24, INT32, OFFSET8, packedStream, type Packing, type SampleStream } from './common/packing.ts';
import type { ReadResult } from './common/recording.ts';
import { interleavedReader, runsOf, sourceOver } from './common/sample-reader.ts';

const PCM = 1;
const FLOAT = 3;
/** Its real coding follows further on in the chunk. */
const EXTENSIBLE = 0xfffe;
/** Recorders that cannot seek back leave one of these as the data's size. */
const UNKNOWN_SIZES = [0, 0xffff_ffff, 0x7fff_ffff, 0x7fff_f000];
const MAX_CHUNKS = 1000;
/** Floats become counts of 24 bits, the precision of a 32-bit float. */
const FLOAT_TOP_COUNT = 2 ** 23 - 1;
const PEAK_BLOCK_SAMPLES = 1 << 19;

const floats = (groupBytes: number, Kind: typeof Float32Array | typeof Float64Array): Packing => ({
  groupBytes,
  groupSamples: 1,
  unpack: (bytes) => new Kind(bytes.buffer as ArrayBuffer, bytes.byteOffset, bytes.length / groupBytes),
});

const PACKINGS = new Map([
  [`${PCM}/8`, OFFSET8],
  [`${PCM}/16`, INT16],
  [`${PCM}/24`, INT24],
  [`${PCM}/32`, INT32],
  [`${FLOAT}/32`, floats(4, Float32Array)],
  [`${FLOAT}/64`, floats(8, Float64Array)],
]);

function looksLikeWav(head: Buffer): boolean {
  return head.toString('latin1', 0, 4) === 'RIFF' && head.toString('latin1', 8, 12) === 'WAVE';
}

async function findChunks(file: InputFile): Promise<{ format: Buffer; dataOffset: number; dataBytes: number }> {
  let format: Buffer | undefined;
  for (let at = 12, seen = 0; at + 8 <= file.size && seen < MAX_CHUNKS; seen++) {
    const head = await file.read(at, 48);
    const [name, size] = [head.toString('latin1', 0, 4), head.readUInt32LE(4)];
    if (name === 'fmt ' && size >= 16) format = Buffer.concat([head.subarray(8, 8 + size)], 40);
    if (name === 'data' && format) return { format, dataOffset: at + 8, dataBytes: size };
    at += 8 + size + (size % 2);
  }
  throw new InputError('the WAV file is damaged or cut short (truncated) before its sound begins');
}

/** Floats have no fixed full scale, so one pass finds their peak. */
async function countedStream(stream: SampleStream): Promise<{ gain: number; decode: SampleStream['decode'] }> {
  let peak = 0;
  for (let at = 0; at < stream.sampleCount; at += PEAK_BLOCK_SAMPLES) {
    const values = await stream.decode(at, at + PEAK_BLOCK_SAMPLES);
    for (let i = 0; i < values.length; i++) if (Number.isFinite(values[i])) peak = Math.max(peak, Math.abs(values[i]));
  }
  const gain = 2 ** Math.min(100, Math.floor(Math.log2(FLOAT_TOP_COUNT / (peak || 1))));
  const toCount = (value: number): number => (Number.isFinite(value) ? Math.round(value * gain) : MISSING_SAMPLE);
  return { gain, decode: async (start, end) => Float64Array.from(await stream.decode(start, end)).map(toCount) };
}

/** Sound is taken for a fetal Doppler's, with a full scale of ±1. */
async function readWav(file: InputFile): Promise<ReadResult> {
  const { format, dataOffset, dataBytes } = await findChunks(file);
  const coding = format.readUInt16LE(format.readUInt16LE(0) === EXTENSIBLE ? 24 : 0);
  const [channelCount, rateHz, bits] = [format.readUInt16LE(2), format.readUInt32LE(4), format.readUInt16LE(14)];
  const packing = PACKINGS.get(`${coding}/${8 * Math.ceil(bits / 8)}`);
  if (!packing)
    throw new InputError(`its sound is compressed or unusual (coding ${coding}, ${bits} bits); save it as PCM`);
  if (!channelCount) throw new InputError('it has no channels');
  checkChannelCount(channelCount);

  const claimedEnd = UNKNOWN_SIZES.includes(dataBytes) ? file.size : dataOffset + dataBytes;
  const stream = packedStream(file, packing, dataOffset, Math.min(file.size, claimedEnd));
  const frameCount = Math.floor(stream.sampleCount / channelCount);
  if (!frameCount) throw new InputError('it is cut short (truncated) before its first whole sample');
  const { gain, decode } =
    coding === FLOAT ? await countedStream(stream) : { ...stream, gain: 2 ** (8 * packing.groupBytes - 1) };

  const channels = completeChannels(
    Array.from({ length: channelCount }, (_, c) => ({
      label: channelCount > 1 ? `Doppler ${c + 1}` : 'Doppler',
      rateHz,
      gain,
      baseline: 0,
      unit: '',
    })),
  );
  const reader = interleavedReader({ ...runsOf(channels.map(() => 1)), missingValues: [], decode });
  const claimedSeconds = dataBytes / (packing.groupBytes * channelCount * rateHz);
  return {
    ...sourceOver(
      channels,
      channels.map(() => frameCount),
      reader,
    ),
    comments: [],
    markSets: [],
    warnings: claimedEnd > file.size ? [cutShort('the file', frameCount / rateHz, claimedSeconds)] : [],
  };
}

export const WAV: Format = { name: 'WAV', extensions: ['wav'], recognises: looksLikeWav, read: readWav };
