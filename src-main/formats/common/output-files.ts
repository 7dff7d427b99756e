import { lstat, mkdir, mkdtemp, open, rename, rm, rmdir } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { naming } from './input-file.ts';

type Chunks = AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>;

/** A file yet to be written. Files are made in the order given, so one may sum up those before it. */
export interface OutputFile {
  name: string;
  chunks(): Chunks;
}

/** A file that something else, such as SQLite, writes at the path that it is given. */
interface MadeFile {
  name: string;
  make(filePath: string): Promise<void>;
}

type FileGroup = readonly (OutputFile | MadeFile)[];

const MAX_NAMES_SHOWN = 4;
/** A recording's commit can wait behind another file's flush on the same disk, so each flush is kept short. */
const MAX_UNFLUSHED_BYTES = 8 << 20;

/** Starts the name of the hidden folder that files are made in. A killed process leaves it behind. */
export const STAGING_PREFIX = '.pinard-partial-';

/** Nothing was written. The caller may ask the user and try again with `overwrite`. */
export class OverwriteError extends InputError {
  readonly names: string[];

  constructor(names: string[]) {
    const more = names.length > MAX_NAMES_SHOWN ? ` and ${names.length - MAX_NAMES_SHOWN} more` : '';
    super(`${names.slice(0, MAX_NAMES_SHOWN).join(', ')}${more} already exist${names.length > 1 ? '' : 's'}`);
    this.names = names;
  }
}

async function findExisting(folder: string, names: string[], overwrite: boolean): Promise<string[]> {
  const existing: string[] = [];
  const filled: string[] = [];
  for (const name of names) {
    const status = await lstat(path.join(folder, name)).catch(() => undefined);
    if (status && !status.isFile() && !status.isSymbolicLink()) {
      throw new InputError(`${name}: something that is not a file already has this name`);
    }
    if (status) existing.push(name);
    // An empty file, such as mktemp makes for a script, has nothing to lose.
    if (status?.size) filled.push(name);
  }
  if (filled.length && !overwrite) throw new OverwriteError(filled);
  return existing;
}

/** Makes a new file, which is on the disk when this settles. */
export async function writeToDisk(filePath: string, chunks: Chunks, mode?: number): Promise<void> {
  const handle = await open(filePath, 'wx', mode);
  try {
    let unflushedBytes = 0;
    for await (const chunk of chunks) {
      await handle.appendFile(chunk);
      unflushedBytes += chunk.length;
      if (unflushedBytes < MAX_UNFLUSHED_BYTES) continue;
      await handle.datasync();
      unflushedBytes = 0;
    }
    await handle.sync();
  } finally {
    await handle.close();
  }
}

type Move = [from: string, to: string];

/** All the moves or none. */
async function moveAll(moves: Move[]): Promise<void> {
  let done = 0;
  try {
    for (; done < moves.length; done++) await rename(...moves[done]);
  } catch (error) {
    for (const [from, to] of moves.slice(0, done).reverse()) await rename(to, from);
    throw error;
  }
}

async function removeEmptyFolders(folder: string, topmost: string): Promise<void> {
  // On Windows, `mkdir` names the topmost in its long form.
  const [deepest, top] = [folder, topmost].map((name) => path.toNamespacedPath(name));
  for (let at = deepest; at.startsWith(top); at = path.dirname(at)) await rmdir(at).catch(() => undefined);
}

/**
 * Writes every file or none. They are made in a hidden folder beside their places and moved in once all are whole.
 * The last file leaves first and arrives last, so a header never stands beside samples that are not its own.
 */
export async function writeFileGroups(
  target: string,
  groups: AsyncIterable<FileGroup> | Iterable<FileGroup>,
  overwrite = false,
): Promise<string[]> {
  const folder = path.resolve(target);
  // Windows refuses to make a drive's root, even where it exists.
  const isRoot = folder === path.dirname(folder);
  const made = isRoot ? undefined : await naming(target, () => mkdir(folder, { recursive: true }));
  const staging = await naming(target, () => mkdtemp(path.join(folder, STAGING_PREFIX)));
  const staged = (kind: 'new' | 'old', i: number): string => path.join(staging, `${kind}${i}`);
  const names: string[] = [];
  try {
    for await (const files of groups) {
      await findExisting(
        folder,
        files.map(({ name }) => name),
        overwrite,
      );
      for (const file of files) {
        const at = staged('new', names.length);
        await naming(file.name, () => ('make' in file ? file.make(at) : writeToDisk(at, file.chunks())));
        names.push(file.name);
      }
    }
    const existing = (await findExisting(folder, names, overwrite)).reverse();
    await naming(target, () =>
      moveAll([
        ...existing.map((name, i): Move => [path.join(folder, name), staged('old', i)]),
        ...names.map((name, i): Move => [staged('new', i), path.join(folder, name)]),
      ]),
    );
  } finally {
    await rm(staging, { recursive: true, force: true });
    if (made) await removeEmptyFolders(folder, made);
  }
  return names.map((name) => path.join(target, name));
}

export function writeFiles(target: string, files: FileGroup, overwrite = false): Promise<string[]> {
  return writeFileGroups(target, [files], overwrite);
}
