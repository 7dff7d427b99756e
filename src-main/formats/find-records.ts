// The records in a folder or a zip, as PhysioNet hands them out.
import { rmSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, readFile, rm, stat } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { InputError } from '../../src-dsp/model/input-error.ts';
import { listLabels } from './common/choices.ts';
import { extensionOf, inputFile, isFile, isFolder, naming, stemOf } from './common/input-file.ts';
import { decodeText } from './common/text.ts';
import { MAX_ZIP_ENTRIES, unzip } from './common/zip.ts';
import { formatNamedBy } from './formats.ts';
import { mainFiles } from './main-files.ts';
import { furtherRecordsOf } from './wfdb/by-rate.ts';
import { readHeader } from './wfdb/header.ts';

export interface FoundRecord {
  path: string;
  /** What to call it: its path, or for one that was unpacked its place in the archive. */
  shownPath: string;
}

export interface FoundRecords {
  records: FoundRecord[];
  warnings: string[];
  /** Removes what was unpacked. The end of the process does so too. */
  remove(): Promise<void>;
}

export interface UnpackOptions {
  /** Where archives are unpacked; by default the system's temporary folder. */
  scratchDir?: string;
  signal?: AbortSignal;
}

const MAX_UNPACKED_BYTES = 8 * 2 ** 30;
const MAX_DEPTH = 8;
const SCRATCH_PREFIX = 'pinard-unpacked-';
/** Anything older was left by a process that was killed. */
const SCRATCH_LIFETIME_MS = 24 * 3600_000;
const PAPERWORK = /^(readme|licen[cs]e|(sha\d*|md5)sums|annotators|records|changes|doi)\b/i;
const REMOVE_ALL = { recursive: true, force: true };

const unpacked = new Set<string>();
const removeUnpacked = (): void => unpacked.forEach((folder) => rmSync(folder, REMOVE_ALL));

async function scratchFolder(parent: string): Promise<string> {
  await mkdir(parent, { recursive: true, mode: 0o700 });
  for (const name of (await readdir(parent)).filter((entry) => entry.startsWith(SCRATCH_PREFIX))) {
    const old = path.join(parent, name);
    const isStale = Date.now() - ((await stat(old).catch(() => undefined))?.mtimeMs ?? Infinity) > SCRATCH_LIFETIME_MS;
    if (isStale) await rm(old, REMOVE_ALL).catch(() => {});
  }
  const folder = await mkdtemp(path.join(parent, SCRATCH_PREFIX));
  process.off('exit', removeUnpacked).on('exit', removeUnpacked);
  unpacked.add(folder);
  return folder;
}

/** Links to folders are not followed. */
async function listFiles(folder: string, files: string[] = [], depth = 0): Promise<string[]> {
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    if (entry.name.startsWith('.') || entry.name === '__MACOSX') continue;
    const entryPath = path.join(folder, entry.name);
    if (!entry.isDirectory()) files.push(entryPath);
    else if (depth < MAX_DEPTH) await listFiles(entryPath, files, depth + 1);
    if (files.length > MAX_ZIP_ENTRIES)
      throw new InputError(`it holds over ${MAX_ZIP_ENTRIES} files; choose a folder within it`);
  }
  return files;
}

/** A segment, like the channels of another rate, has a header of its own but is part of another record. */
async function segmentsAmong(files: string[]): Promise<Set<string>> {
  const segments = new Set<string>();
  for (const file of files.filter((one) => extensionOf(one) === '.hea')) {
    // A bad header is reported when its turn comes.
    const header = await inputFile(file)
      .then(readHeader)
      .catch(() => undefined);
    const names = header ? [...header.segments.map(({ name }) => name), ...furtherRecordsOf(header)] : [];
    for (const name of names) segments.add(path.join(path.dirname(file), `${name}.hea`));
  }
  return segments;
}

/** What the RECORDS files name, with or without an extension. */
async function listedRecords(files: string[]): Promise<Set<string>> {
  const listed = new Set<string>();
  for (const file of files.filter((one) => path.basename(one) === 'RECORDS')) {
    for (const line of decodeText(await readFile(file)).split(/[\r\n]+/))
      listed.add(path.join(path.dirname(file), line.trim()));
  }
  return listed;
}

async function recordsIn(folder: string): Promise<{ paths: string[]; warnings: string[] }> {
  const files = (await listFiles(folder)).sort(new Intl.Collator('en', { numeric: true }).compare);
  const [segments, listed] = [await segmentsAmong(files), await listedRecords(files)];
  const isListed = (file: string): boolean =>
    listed.has(file) || listed.has(path.join(path.dirname(file), stemOf(file)));
  const isMarks = (file: string): boolean => /qrs\.\w+$/i.test(file);
  const candidates = mainFiles(files).filter(
    (file) =>
      (formatNamedBy(file) || listed.has(file)) &&
      !segments.has(file) &&
      !isMarks(file) &&
      !PAPERWORK.test(path.basename(file)),
  );
  // Beside records, a table is a list of subjects or a copy as text.
  const proper = candidates.filter((file) => !formatNamedBy(file)?.isGeneral || listed.has(file));
  const listedTables = candidates.filter(isListed);
  const paths = proper.length ? proper : listedTables.length ? listedTables : candidates;
  if (!paths.length) throw new InputError('it holds no recording in a known format');
  const taken = new Set(paths);
  const passedOver = candidates.filter((file) => !taken.has(file)).map((file) => path.basename(file));
  const warning = `passed over ${listLabels(passedOver)} beside its records; to read a table, open it by itself`;
  return { paths, warnings: passedOver.length ? [warning] : [] };
}

/** The records in a folder or a zip. Any other path is its own one record. */
export async function findRecords(
  given: string,
  { scratchDir = os.tmpdir(), signal }: UnpackOptions = {},
): Promise<FoundRecords> {
  const isZip = extensionOf(given) === '.zip' && (await isFile(given));
  // WFDB's tools take a record's name alone, which may be a folder's too.
  const holdsRecords = isZip || ((await isFolder(given)) && !(await isFile(`${given}.hea`)));
  if (!holdsRecords) return { records: [{ path: given, shownPath: given }], warnings: [], remove: async () => {} };

  const name = path.basename(path.resolve(given));
  return naming(name, async () => {
    const folder = isZip ? await scratchFolder(scratchDir) : given;
    async function remove(): Promise<void> {
      if (unpacked.delete(folder)) await rm(folder, REMOVE_ALL);
    }
    try {
      if (isZip) await unzip(given, folder, MAX_UNPACKED_BYTES, signal);
      const { paths, warnings } = await recordsIn(folder);
      return {
        records: paths.map((file) => ({ path: file, shownPath: path.join(given, path.relative(folder, file)) })),
        warnings: warnings.map((warning) => `${name}: ${warning}`),
        remove,
      };
    } catch (error) {
      await remove();
      throw error;
    }
  });
}

/** For work on one recording. What is unpacked stays until the process ends, since samples are read as needed. */
export async function findOnlyRecord(given: string): Promise<string> {
  const { records, remove } = await findRecords(given);
  if (records.length === 1) return records[0].path;
  await remove();
  const names = listLabels(records.map((record) => path.basename(record.path)));
  throw new InputError(
    `${path.basename(given)}: it holds ${records.length} recordings (${names}); name one, unpacked if need be`,
  );
}

/** The records of several paths, for a batch. A path that fails is reported and does not stop the others. */
export async function findAllRecords(
  paths: readonly string[],
  onError: (error: InputError, given: string) => void,
  options?: UnpackOptions,
): Promise<FoundRecords> {
  const found: FoundRecords[] = [];
  const remove = async (): Promise<void> => void (await Promise.all(found.map((one) => one.remove())));
  for (const given of paths) {
    try {
      found.push(await findRecords(given, options));
    } catch (error) {
      if (error instanceof InputError) onError(error, given);
      else await remove().then(() => Promise.reject(error));
    }
  }
  return {
    records: found.flatMap(({ records }) => records),
    warnings: found.flatMap(({ warnings }) => warnings),
    remove,
  };
}
