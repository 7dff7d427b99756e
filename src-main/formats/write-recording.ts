import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { WRITTEN_ENDINGS, WRITTEN_EXTENSIONS, type WrittenExtension } from '../../src-dsp/model/written-formats.ts';
import { InputError } from '../../src-dsp/model/input-error.ts';
import { EDF_ANNOTATOR } from './edf/mark-sets.ts';
import { edfFile } from './edf/write.ts';
import { extensionOf, stemOf } from './common/input-file.ts';
import { KNOWN_EXTENSIONS } from './formats.ts';
import { readCompanions } from './marks/companions.ts';
import { isWritten, markFiles } from './marks/write.ts';
import { type OutputFile, writeFiles } from './common/output-files.ts';
import type { Writable } from './common/recording.ts';
import { tableFile } from './table/write.ts';
import { inOneRecord, ratesOf, recordsByRate } from './wfdb/by-rate.ts';
import { legalRecordName, wfdbFiles } from './wfdb/write.ts';

export interface WriteOptions {
  overwrite?: boolean;
  /** For WFDB: a record for each sampling rate, so that no reader averages frames. */
  splitRates?: boolean;
  signal?: AbortSignal;
  /** From 0 to 1. */
  onProgress?: (fraction: number) => void;
}

export interface Written {
  files: string[];
  warnings: string[];
}

/** The files of one recording, not yet made. */
interface RecordingPlan {
  /** The name by which WFDB's tools know it. */
  record: string;
  /** Those that hold its channels of other rates. */
  furtherRecords: string[];
  files: OutputFile[];
  /** Filled as the files are made. */
  warnings: string[];
}

export function writtenExtension(filePath: string): WrittenExtension {
  const extension = WRITTEN_EXTENSIONS.find((known) => `.${known}` === extensionOf(filePath));
  if (extension) return extension;
  throw new InputError(`${path.basename(filePath)}: the name must end in ${WRITTEN_ENDINGS}`);
}

/** Reports progress, and lets other work and a cancellation in, at each read. */
function watched(content: Writable, passes: number, { signal, onProgress }: WriteOptions): Writable {
  const { channels, sampleCounts, durationSeconds } = content;
  let readSeconds = 0;
  return {
    ...content,
    channels,
    sampleCounts,
    durationSeconds,
    async read(startSeconds, endSeconds, channelIndexes) {
      await setImmediate();
      signal?.throwIfAborted();
      onProgress?.(Math.min(1, readSeconds / (passes * durationSeconds)));
      readSeconds += endSeconds - startSeconds;
      return content.read(startSeconds, endSeconds, channelIndexes);
    },
  };
}

export function planRecording(filePath: string, given: Writable, options: WriteOptions): RecordingPlan {
  const extension = writtenExtension(filePath);
  const fileName = path.basename(filePath);
  if (!given.sampleCounts.some(Boolean)) throw new InputError(`${fileName}: there are no samples to write`);
  const isSplit = extension === 'hea' && options.splitRates;
  const content = watched(given, extension === 'csv' ? 1 : 2 * (isSplit ? ratesOf(given).length : 1), options);
  const warnings: string[] = [];
  const warn = (warning: string): void => void warnings.push(`${fileName}: ${warning}`);
  const isEdf = extension === 'edf' || extension === 'bdf';
  const stem = extension === 'hea' ? legalRecordName(stemOf(filePath)) : stemOf(filePath);
  if (stem !== stemOf(filePath)) warn(`WFDB allows only short names of letters, digits, _ and -; wrote ${stem}.hea`);
  const record = isEdf ? fileName : stem;

  const sidecars = (content.markSets ?? []).filter(({ annotator }) => !isEdf || annotator !== EDF_ANNOTATOR);
  const tables = (content.tables ?? []).map(({ name, chunks }) => ({ name: `${stem}_${name}`, chunks }));
  const files = [...markFiles(record, content.channels, sidecars), ...tables];
  if (isEdf) files.push(edfFile(fileName, content, extension === 'edf' ? 'EDF' : 'BDF', warn));
  else if (extension === 'csv') files.push(tableFile(fileName, content));
  if (extension !== 'hea') return { record, furtherRecords: [], files, warnings };

  const records = isSplit ? recordsByRate(stem, content) : [inOneRecord(stem, content, warn)];
  files.push(...records.flatMap((one) => wfdbFiles(one.name, one.content)));
  return { record, furtherRecords: records.slice(0, -1).map(({ name }) => name), files, warnings };
}

/** Annotation files that share the new record's name but are not its own. */
async function strayMarkFiles(recordPath: string, own: OutputFile[], { markSets = [] }: Writable): Promise<string[]> {
  const beside = await readCompanions(recordPath, {
    frameRateHz: 1,
    skippedFiles: own.map(({ name }) => name),
    skippedExtensions: KNOWN_EXTENSIONS,
  });
  return beside.files.filter((_, i) => !markSets.some(({ annotator }) => annotator === beside.markSets[i].annotator));
}

/** Writes a recording in the format that the extension names, with a file for each set of marks: all or nothing. */
export async function writeRecording(
  filePath: string,
  content: Writable,
  options: WriteOptions = {},
): Promise<Written> {
  const folder = path.dirname(filePath);
  const { record, files, warnings } = planRecording(filePath, content, options);
  const inPlace = new Set<string>();
  for (const set of options.overwrite ? [] : (content.markSets ?? [])) {
    if (await isWritten(path.join(folder, record), content.channels, set)) inPlace.add(`${record}.${set.annotator}`);
  }
  const needed = files.filter(({ name }) => !inPlace.has(name));
  const written = await writeFiles(folder, needed, options.overwrite);
  const strays = await strayMarkFiles(written[written.length - 1], files, content);
  if (strays.length) warnings.push(`${strays.join(', ')}: left from before, and will be read with the new recording`);
  return { files: written, warnings };
}
