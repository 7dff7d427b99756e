import type { HeartId } from '../../../src-dsp/model/fetus.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { inTimeOrder, type Mark } from '../../../src-dsp/model/mark.ts';
import { refuseForeign } from '../common/foreign.ts';
import { inputFile } from '../common/input-file.ts';
import { decodeText, isText } from '../common/text.ts';
import { decodeList } from './list.ts';
import { type DecodedMarks, decodeMit } from './mit.ts';

/** Many times what both hearts need for the longest recording. */
const MAX_FILE_BYTES = 32 << 20;
const SNIFF_BYTES = 4096;

export function warningsOf({ isCutShort, guesses = [] }: DecodedMarks): string[] {
  return isCutShort ? ['the file is cut short (truncated); kept the marks that are whole', ...guesses] : guesses;
}

/** `heart` picks from a list that holds both hearts' beats. */
export async function decodeMarkFile(filePath: string, heart?: HeartId): Promise<DecodedMarks> {
  const file = await inputFile(filePath);
  const head = await file.read(0, SNIFF_BYTES);
  refuseForeign(head, 'an annotation file');
  if (file.size > MAX_FILE_BYTES) throw new InputError('this is not an annotation file: it is larger than 32 MiB');
  const bytes = await file.read(0, file.size);
  const hasEndWord = bytes.at(-1) === 0 && bytes.at(-2) === 0;
  return !hasEndWord && isText(head) ? decodeList(decodeText(bytes), heart) : decodeMit(bytes);
}

/** `frameRateHz` serves where the file states no time resolution. */
export function inSeconds({ marks, ticksPerSecond }: DecodedMarks, frameRateHz: number): Mark[] {
  return inTimeOrder(marks.map(({ tick, ...mark }) => ({ seconds: tick / (ticksPerSecond ?? frameRateHz), ...mark })));
}
