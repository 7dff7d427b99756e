import { realpath } from 'node:fs/promises';
import path from 'node:path';
import type { Channel } from '../../../src-dsp/model/channel.ts';
import { type ByHeart, heartsWith } from '../../../src-dsp/model/fetus.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { beatSet } from '../../../src-dsp/model/mark.ts';
import { markFiles } from '../../formats/marks/write.ts';
import { OverwriteError, writeFiles } from '../../formats/common/output-files.ts';

/**
 * Writes NAME.fqrs, NAME.mqrs and a twin's NAME.fqrs2. Earlier results are replaced, so that a run can be repeated; but files of those
 * names beside the recording are its reference, and stay unless `overwrite` is set.
 */
export async function writeBeatFiles(
  folder: string,
  inputPath: string,
  { name, channels }: { name: string; channels: readonly Channel[] },
  beats: ByHeart<readonly number[]>,
  overwrite = false,
): Promise<string[]> {
  const isBesideInput = (await realpath(folder).catch(() => '')) === (await realpath(path.dirname(inputPath)));
  const files = markFiles(
    name,
    channels,
    heartsWith(beats.fetal2 ? 2 : 1).map((heart) => beatSet(heart, beats[heart] ?? [])),
  );
  try {
    return await writeFiles(folder, files, overwrite || !isBesideInput);
  } catch (error) {
    if (!(error instanceof OverwriteError)) throw error;
    throw new InputError(`${error.message} beside the recording; choose another folder or add --overwrite`);
  }
}
