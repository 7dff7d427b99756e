import path from 'node:path';
import { isIdentityComment } from '../../formats/edf/read.ts';
import { alignRange, excerpt, type TimeRange } from '../../formats/excerpt.ts';
import { naming } from '../../formats/common/input-file.ts';
import type { Choices } from '../../formats/common/choices.ts';
import { openRecording } from '../../formats/open-recording.ts';
import type { Writable } from '../../formats/common/recording.ts';
import { type WriteOptions, writeRecording, type Written, writtenExtension } from '../../formats/write-recording.ts';
import { withoutFreeText } from './deidentify.ts';

interface ConvertOptions extends Choices, Partial<TimeRange> {
  deidentify?: boolean;
}

/** Opens and checks the input, and returns the step that writes it, which may be tried again with `overwrite`. */
export async function prepareConversion(
  inputPath: string,
  outputPath: string,
  options: ConvertOptions = {},
): Promise<(write?: WriteOptions) => Promise<Written>> {
  writtenExtension(outputPath);
  const recording = await openRecording(inputPath, options);
  const whole: Writable = options.deidentify
    ? { ...recording, start: undefined, comments: [], markSets: withoutFreeText(recording.markSets) }
    : { ...recording, comments: recording.comments.filter((comment) => !isIdentityComment(comment)) };
  const content = await naming(path.basename(inputPath), async () => excerpt(whole, alignRange(whole, options)));
  return async (write) => {
    const { files, warnings } = await writeRecording(outputPath, content, write);
    return { files, warnings: [...recording.warnings, ...warnings] };
  };
}
