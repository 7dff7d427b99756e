import path from 'node:path';
import { InputError } from '../../src-dsp/model/input-error.ts';
import { checkDuration } from './common/channels.ts';
import { looksLikeEdf } from './edf/header.ts';
import { readEdf } from './edf/read.ts';
import { refuseForeign } from './common/foreign.ts';
import { extensionOf, type InputFile, inputFile, isFile, naming, stemOf } from './common/input-file.ts';
import { guessHeart, readCompanions } from './marks/companions.ts';
import type { ReadResult, Recording } from './common/recording.ts';
import { readTable } from './table/read.ts';
import { isText } from './common/text.ts';
import { looksLikeWav, readWav } from './wav.ts';
import { readWfdb } from './wfdb/read.ts';

export interface OpenOptions {
  /** The sampling rate of a table that has no time column. Other formats state their own. */
  rateHz?: number;
}

const SNIFF_BYTES = 4096;
/** Rates that differ by less are the same rate, rounded. */
const SAME_RATE_SHARE = 1e-3;
const CLAIMED_FORMATS = new Map([
  ['.edf', 'an EDF'],
  ['.bdf', 'a BDF'],
  ['.wav', 'a WAV'],
]);

/** A WFDB record may be named by its signal file, or by its name alone as the WFDB tools take it. */
async function findMainFile(filePath: string): Promise<string> {
  const isSignalFile = ['.dat', '.mat'].includes(extensionOf(filePath));
  if (!isSignalFile && (await isFile(filePath))) return filePath;
  const record = isSignalFile ? path.join(path.dirname(filePath), stemOf(filePath)) : filePath;
  for (const header of [`${record}.hea`, `${record}.HEA`]) if (await isFile(header)) return header;
  return filePath;
}

/** Goes by the content where it can, since extensions lie. */
async function readByKind(file: InputFile, options: OpenOptions): Promise<ReadResult> {
  const extension = extensionOf(file.path);
  const head = await file.read(0, SNIFF_BYTES);
  if (looksLikeEdf(head, extension === '.edf')) return readEdf(file);
  if (extension === '.hea') return readWfdb(file);
  if (looksLikeWav(head)) return readWav(file);
  refuseForeign(head, 'a recording');
  const claimed = CLAIMED_FORMATS.get(extension);
  if (claimed) throw new InputError(`this is not ${claimed} file: it does not begin with that format's header`);
  if (/\.(\w*qrs|atr)(\.txt)?$/i.test(file.path)) {
    throw new InputError('this is an annotation file; open the recording beside it, and it comes along');
  }
  if (isText(head)) return readTable(file, options.rateHz);
  if (extension === '.dat') throw new InputError(`its header ${stemOf(file.path)}.hea is missing from the folder`);
  throw new InputError('this is not a recording in a known format (WFDB, EDF, BDF, CSV or WAV)');
}

/** Whoever gives a rate may expect the samples to be resampled to it. */
function unusedRate(ownHz: number, { rateHz = ownHz }: OpenOptions): string[] {
  if (Math.abs(ownHz / rateHz - 1) <= SAME_RATE_SHARE) return [];
  return [`used its own rate of ${Number(ownHz.toFixed(3))} Hz, not the ${rateHz} Hz given`];
}

/** Opens a recording of any known format with the annotation files beside it. Samples are read only when asked for. */
export async function openRecording(filePath: string, options: OpenOptions = {}): Promise<Recording> {
  const mainPath = await findMainFile(filePath);
  const fileName = path.basename(mainPath);
  return naming(fileName, async () => {
    const { signalFiles = [], ...found } = await readByKind(await inputFile(mainPath), options);
    checkDuration(found.durationSeconds);
    const { channels, frameRateHz = Math.max(...channels.map(({ rateHz }) => rateHz)) } = found;
    const companions = await readCompanions(mainPath, { frameRateHz, skippedFiles: signalFiles });
    const isBeside = (annotator: string): boolean => companions.markSets.some((set) => set.annotator === annotator);
    const markSets = [...companions.markSets, ...found.markSets.filter(({ annotator }) => !isBeside(annotator))];
    const others = [...signalFiles, ...companions.files].map((name) => path.join(path.dirname(mainPath), name));
    const warnings = [...found.warnings, ...unusedRate(frameRateHz, options)];
    return {
      ...found,
      name: stemOf(mainPath),
      files: [mainPath, ...others],
      frameRateHz,
      markSets: markSets.map((set) => ({ ...set, heart: guessHeart(set, channels) })),
      warnings: [...warnings.map((warning) => `${fileName}: ${warning}`), ...companions.warnings],
      read: (...stretch) => naming(fileName, () => found.read(...stretch)),
    };
  });
}
