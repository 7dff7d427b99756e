// The CTG files of the FHRMA toolbox: a start time, then a frame four times a second. All is little-endian.
import type { Channel } from '../../src-dsp/model/channel.ts';
import { InputError } from '../../src-dsp/model/input-error.ts';
import { memorySource } from '../../src-dsp/model/signal-source.ts';
import { checkDuration, cutShort } from './common/channels.ts';
import type { Format } from './common/format.ts';
import { extensionOf, type InputFile } from './common/input-file.ts';
import type { ReadResult } from './common/recording.ts';
import { fromEpochMs } from './common/start-time.ts';

const RATE_HZ = 4;
const HEADER_BYTES = 4;
/** No monitor reports more. The files have no signature, so this is what tells them from others. */
const MAX_BPM = 300;
const MAX_IMPOSSIBLE_SHARE = 0.01;

const heartRate = (label: string, role: 'fhr' | 'mhr'): Channel => ({
  label,
  role,
  rateHz: RATE_HZ,
  gain: 4,
  baseline: 0,
  unit: 'bpm',
});
const TOCO: Channel = { label: 'TOCO', role: 'toco', rateHz: RATE_HZ, gain: 2, baseline: 0, unit: '' };
const FLAGS: Channel = { label: 'flags', role: 'other', rateHz: RATE_HZ, gain: 1, baseline: 0, unit: '' };

async function readFhrma(file: InputFile): Promise<ReadResult> {
  const rates = [heartRate('FHR1', 'fhr'), heartRate('FHR2', 'fhr')];
  if (extensionOf(file.path) === '.fhrm') rates.push(heartRate('MHR', 'mhr'));
  const frameBytes = 2 * rates.length + 2;
  const frames = (file.size - HEADER_BYTES) / frameBytes;
  if (frames < 1) throw new InputError('the file is cut short (truncated) before its first sample');
  checkDuration(frames / RATE_HZ);
  const bytes = await file.read(0, file.size);
  const field = (read: (frame: number) => number): Int32Array =>
    new Int32Array(Math.floor(frames)).map((_, i) => read(HEADER_BYTES + i * frameBytes));
  const counts = rates.map((_, c) => field((frame) => bytes.readUInt16LE(frame + 2 * c)));
  const isImpossible = (quarters: Int32Array, c: number): boolean =>
    quarters.filter((count) => count > MAX_BPM * rates[c].gain).length > frames * MAX_IMPOSSIBLE_SHARE;
  if (counts.some(isImpossible)) {
    throw new InputError(
      `this is not an FHRMA ${extensionOf(file.path)} file: its heart rates would pass ${MAX_BPM} bpm`,
    );
  }
  counts.push(...[2, 1].map((fromEnd) => field((frame) => bytes[frame + frameBytes - fromEnd])));
  const startSeconds = bytes.readUInt32LE(0);
  return {
    ...memorySource([...rates, TOCO, FLAGS], counts),
    start: startSeconds ? fromEpochMs(startSeconds * 1000) : undefined,
    comments: [],
    markSets: [],
    warnings: Number.isInteger(frames) ? [] : [cutShort('the file', Math.floor(frames) / RATE_HZ)],
  };
}

export const FHRMA: Format = {
  name: 'FHRMA',
  extensions: ['fhr', 'fhrm'],
  recognises: (_, extension) => FHRMA.extensions.includes(extension),
  read: readFhrma,
};
