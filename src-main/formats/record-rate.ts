import path from 'node:path';
import { InputError } from '../../src-dsp/model/input-error.ts';
import { inputFile, isFile, naming, stemOf } from './common/input-file.ts';
import { RECORDING_EXTENSIONS } from './formats.ts';
import { openRecording } from './open-recording.ts';
import { readHeader } from './wfdb/header.ts';

async function rateOf(recordPath: string): Promise<number> {
  // A header alone will do: annotations are often published, or downloaded, without the signals.
  const isHeader = recordPath.endsWith('.hea');
  return (await (isHeader ? readHeader(await inputFile(recordPath)) : openRecording(recordPath))).frameRateHz;
}

/** The rate of the record that an annotation file lies beside, if there is one that can be read. */
export async function findRecordRate(markPath: string): Promise<number | undefined> {
  const listless = markPath.replace(/(\.\w+)\.(txt|csv)$/, '$1');
  const record = path.join(path.dirname(markPath), stemOf(listless));
  for (const candidate of [
    `${record}.hea`,
    record,
    ...RECORDING_EXTENSIONS.map((extension) => `${record}.${extension}`),
  ]) {
    if (candidate === path.normalize(markPath) || !(await isFile(candidate))) continue;
    try {
      return await naming(candidate, () => rateOf(candidate));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return undefined;
}
