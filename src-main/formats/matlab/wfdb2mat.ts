// What WFDB's wfdb2mat writes: raw counts in a matrix named val, and an .info file that describes them.
import path from 'node:path';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { completeChannels, cutShort } from '../common/channels.ts';
import { type InputFile, inputFile, naming, stemOf } from '../common/input-file.ts';
import type { ReadResult } from '../common/recording.ts';
import { interleavedReader, runsOf, sourceOver } from '../common/sample-reader.ts';
import { decodeText, oneLine, parseDecimal } from '../common/text.ts';
import { findBeside } from '../wfdb/record-folder.ts';
import type { Matrix } from './variables.ts';

export const WFDB_MISSING_VALUE = -32768;
const MAX_INFO_BYTES = 1 << 16;
const DEFAULT_GAIN = 200;
const SIGNAL_LINE = /^\d+ (.*?) ?(-?[\d.,]+(?:e[-+]?\d+)?) (-?\d{1,10})(?: (\D\S*))?$/i;

export const isWfdbMatrix = ({ name, isInteger }: Matrix): boolean => name === 'val' && isInteger;

/** Undefined where the file has no .info beside it. */
export async function readWfdb2mat(file: InputFile, val: Matrix): Promise<ReadResult | undefined> {
  const infoPath = await findBeside(file.path, `${stemOf(file.path)}.info`);
  if (!infoPath) return undefined;
  const infoName = path.basename(infoPath);
  const text = await naming(infoName, async () =>
    decodeText(await (await inputFile(infoPath)).read(0, MAX_INFO_BYTES)),
  );
  const lines = text.split(/[\r\n]+/).map(oneLine);
  const rateHz = parseDecimal(/Sampling frequency:\s*([\d.,]+)/i.exec(text)?.[1] ?? '');
  const signals = lines.map((line) => SIGNAL_LINE.exec(line)).filter((fields) => fields !== null);
  if (!rateHz) throw new InputError(`${infoName} gives no sampling frequency`);
  if (signals.length !== val.rows)
    throw new InputError(`${infoName} describes ${signals.length} signals, but the matrix has ${val.rows}`);
  const channels = completeChannels(
    signals.map(([, label, gain, baseline, unit = 'mV']) => ({
      label,
      rateHz,
      gain: parseDecimal(gain) || DEFAULT_GAIN,
      baseline: Number(baseline),
      unit,
    })),
  );
  const frameCount = Math.floor(val.heldCount / val.rows);
  if (!frameCount) throw new InputError('the file is cut short (truncated) before its first sample');
  const reader = interleavedReader({
    ...runsOf(channels.map(() => 1)),
    missingValues: channels.map(() => WFDB_MISSING_VALUE),
    decode: val.values,
  });
  return {
    ...sourceOver(
      channels,
      channels.map(() => frameCount),
      reader,
    ),
    comments: lines.filter((line) => line.startsWith('Source:')),
    markSets: [],
    warnings: frameCount < val.columns ? [cutShort('the file', frameCount / rateHz, val.columns / rateHz)] : [],
    signalFiles: [infoName],
  };
}
