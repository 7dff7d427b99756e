import { readdir } from 'node:fs/promises';
import path from 'node:path';
import type { Channel } from '../../../src-dsp/model/channel.ts';
import type { HeartId } from '../../../src-dsp/model/fetus.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { beatSeconds, type MarkSet } from '../../../src-dsp/model/mark.ts';
import { median } from '../../../src-dsp/signal/statistics.ts';
import { naming, stemOf } from '../common/input-file.ts';
import type { DecodedMarks } from './mit.ts';
import { decodeMarkFile, inSeconds, warningsOf } from './read.ts';

/** These surely hold annotations, so a fault in one deserves a warning. Any other file is taken only if it is sound. */
const USUAL_ANNOTATOR = /qrs|^atr$/i;
const NEVER_ANNOTATIONS = /^(rec|zip|json|md|log|xws|bak|tmp|\d+)$/i;
/** Where a set's name does not say whose beats it holds, one slower than 115 bpm is taken for the mother's. */
const SLOWEST_FETAL_INTERVAL_SECONDS = 60 / 115;

function heartNamedBy(annotator: string): HeartId | undefined {
  if (/^fqrs2(_|$)/i.test(annotator)) return 'fetal2';
  return /^f(qrs|etal)/i.test(annotator) ? 'fetal' : /^m(qrs|aternal)/i.test(annotator) ? 'maternal' : undefined;
}

export function guessHeart({ annotator, marks }: MarkSet, channels: readonly Channel[]): HeartId | undefined {
  const beats = beatSeconds(marks);
  const named = heartNamedBy(annotator);
  if (named || !beats.length) return named;
  const isFast = median(beats.slice(1).map((seconds, i) => seconds - beats[i])) < SLOWEST_FETAL_INTERVAL_SECONDS;
  return isFast || channels.some(({ role }) => role === 'scalp') ? 'fetal' : 'maternal';
}

/** A column of samples reads as a list too, but does not rise. */
function isSound({ marks, isCutShort }: DecodedMarks): boolean {
  const falls = marks.filter(({ tick }, i) => tick < marks[i - 1]?.tick).length;
  return !isCutShort && marks.length > 0 && falls <= marks.length / 100;
}

/** The annotator in NAME.fqrs, NAME.edf.qrs NAME.fqrs.txt or NAME.fqrs.csv. */
function annotatorOf(fileName: string, recordPath: string): string | undefined {
  const prefix = [path.basename(recordPath), stemOf(recordPath)].find((name) => fileName.startsWith(`${name}.`));
  const annotator = prefix && /^(\w+)(\.txt|(?<=qrs)\.csv)?$/.exec(fileName.slice(prefix.length + 1))?.[1];
  return annotator && !NEVER_ANNOTATIONS.test(annotator) ? annotator : undefined;
}

interface RecordFacts {
  frameRateHz: number;
  /** Files that are not to be looked at. */
  skippedFiles: readonly string[];
  /** Those of recordings and their parts. */
  skippedExtensions: readonly string[];
}

/** The annotation files that lie beside a recording. A bad one never stops the recording from opening. */
export async function readCompanions(
  recordPath: string,
  { frameRateHz, skippedFiles, skippedExtensions }: RecordFacts,
): Promise<{ markSets: MarkSet[]; files: string[]; warnings: string[] }> {
  const folder = path.dirname(recordPath);
  const markSets: MarkSet[] = [];
  const files: string[] = [];
  const warnings: string[] = [];
  for (const fileName of (await readdir(folder).catch(() => [])).sort()) {
    const annotator = annotatorOf(fileName, recordPath);
    if (!annotator || fileName === path.basename(recordPath) || skippedFiles.includes(fileName)) continue;
    if (skippedExtensions.includes(annotator.toLowerCase())) continue;
    if (markSets.some((set) => set.annotator === annotator)) continue;
    const isUsual = USUAL_ANNOTATOR.test(annotator);
    try {
      const decoded = await naming(fileName, () =>
        decodeMarkFile(path.join(folder, fileName), heartNamedBy(annotator)),
      );
      if (!isUsual && !isSound(decoded)) continue;
      warnings.push(...warningsOf(decoded).map((warning) => `${fileName}: ${warning}`));
      const marks = inSeconds(decoded, frameRateHz);
      markSets.push({ annotator, marks });
      files.push(fileName);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (isUsual) warnings.push(`${error.message}; left it out`);
    }
  }
  return { markSets, files, warnings };
}
