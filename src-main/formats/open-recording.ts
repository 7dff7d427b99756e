import path from 'node:path';
import { mainRateOf } from '../../src-dsp/model/channel.ts';
import { InputError } from '../../src-dsp/model/input-error.ts';
import { checkDuration } from './common/channels.ts';
import { type Choices, describeGuess } from './common/choices.ts';
import { refuseForeign } from './common/foreign.ts';
import { type InputFile, inputFile, isFile, naming, stemOf } from './common/input-file.ts';
import type { ReadResult, Recording } from './common/recording.ts';
import { chooseChannels, retimed, retimedMarks } from './corrections.ts';
import { findOnlyRecord } from './find-records.ts';
import { bareExtensionOf, formatNamedBy, FORMATS, KNOWN_EXTENSIONS } from './formats.ts';
import { guessHeart, readCompanions } from './marks/companions.ts';
import { TEXT_TABLE } from './table/text-table.ts';

const SNIFF_BYTES = 4096;
/** Rates that differ by less are the same rate, rounded. */
const SAME_RATE_SHARE = 1e-3;

/** A record may be named by one of its other files, or by its name alone as the WFDB tools take it. */
async function findMainFile(filePath: string): Promise<string> {
  const isThere = await isFile(filePath);
  const mainFiles = FORMATS.flatMap(({ extensions: [main], sideExtensions }) => {
    const isSide = sideExtensions?.includes(bareExtensionOf(filePath));
    if (!sideExtensions || (isThere && !isSide)) return [];
    const record = isSide ? path.join(path.dirname(filePath), stemOf(filePath)) : filePath;
    return [`${record}.${main}`, `${record}.${main.toUpperCase()}`];
  });
  for (const mainFile of mainFiles) if (await isFile(mainFile)) return mainFile;
  return findOnlyRecord(filePath);
}

async function readByKind(file: InputFile, choices: Choices): Promise<ReadResult> {
  const extension = bareExtensionOf(file.path);
  const head = await file.read(0, SNIFF_BYTES);
  const format = FORMATS.find(({ recognises }) => recognises(head, extension));
  if (format && format !== TEXT_TABLE) return format.read(file, choices);

  // Many files look like text and are not tables.
  refuseForeign(head, 'a recording that Pinard reads', extension);
  const claimed = formatNamedBy(file.path);
  if (claimed && !claimed.isGeneral) {
    const name = `${/^[aeiou]/.test(extension) ? 'an' : 'a'} ${extension.toUpperCase()}`;
    throw new InputError(`this is not ${name} file: it does not begin with that format's header`);
  }
  if (/\.(\w*qrs|atr)(\.txt|\.csv)?$/i.test(file.path)) {
    throw new InputError('this is an annotation file; open the recording beside it, and it comes along');
  }
  const owner = FORMATS.find(({ sideExtensions }) => sideExtensions?.includes(extension));
  // Tables are often named .dat.
  if (format && (!owner || extension === 'dat')) return format.read(file, choices);
  if (owner) {
    const main = `${extension === 'dat' ? 'header ' : ''}${stemOf(file.path)}.${owner.extensions[0]}`;
    throw new InputError(`its ${main} is missing from the folder`);
  }
  throw new InputError(`this is not a recording in a known format (${FORMATS.map(({ name }) => name).join(', ')})`);
}

/** Whoever gives a rate may expect the samples to be resampled to it. */
function unusedRate(ownHz: number, { rateHz = ownHz, trueRateHz }: Choices): string[] {
  if (trueRateHz || Math.abs(ownHz / rateHz - 1) <= SAME_RATE_SHARE) return [];
  return [`used its own rate of ${Number(ownHz.toFixed(3))} Hz, not the ${rateHz} Hz given`];
}

/** Opens a recording of any known format with the annotation files beside it. Samples are read only when asked for. */
export async function openRecording(filePath: string, choices: Choices = {}): Promise<Recording> {
  const mainPath = await findMainFile(filePath);
  const fileName = path.basename(mainPath);
  return naming(fileName, async () => {
    const { signalFiles = [], ...found } = await readByKind(await inputFile(mainPath), choices);
    const { frameRateHz = Math.max(...found.channels.map(({ rateHz }) => rateHz)) } = found;
    const facts = { frameRateHz, skippedFiles: signalFiles, skippedExtensions: KNOWN_EXTENSIONS };
    const companions = await readCompanions(mainPath, facts);
    const isBeside = (annotator: string): boolean => companions.markSets.some((set) => set.annotator === annotator);
    const markSets = [...companions.markSets, ...found.markSets.filter(({ annotator }) => !isBeside(annotator))];
    const others = [...signalFiles, ...companions.files].map((name) => path.join(path.dirname(mainPath), name));

    const factor = choices.trueRateHz ? choices.trueRateHz / mainRateOf(found.channels) : 1;
    const source = factor === 1 ? found : retimed(found, factor);
    checkDuration(source.durationSeconds);
    const { channels, guesses } = chooseChannels(source.channels, found.guesses ?? [], choices);
    const warnings = [...found.warnings, ...unusedRate(frameRateHz, choices), ...guesses.map(describeGuess)];
    return {
      ...found,
      ...source,
      channels,
      name: stemOf(mainPath),
      files: [mainPath, ...others],
      frameRateHz: frameRateHz * factor,
      markSets: (factor === 1 ? markSets : retimedMarks(markSets, factor)).map((set) => ({
        ...set,
        heart: guessHeart(set, channels),
      })),
      warnings: [...warnings.map((warning) => `${fileName}: ${warning}`), ...companions.warnings],
      guesses,
      read: (...stretch) => naming(fileName, () => source.read(...stretch)),
    };
  });
}

/** For work that draws conclusions from a recording, and has nobody to ask. */
export function refuseTossUps({ guesses, files }: Recording): void {
  const tossUp = guesses.find(({ isTossUp }) => isTossUp);
  if (tossUp) throw new InputError(`${path.basename(files[0])}: ${describeGuess(tossUp)}`);
}
