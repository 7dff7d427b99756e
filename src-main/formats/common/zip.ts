import { createWriteStream } from 'node:fs';
import { mkdir, statfs } from 'node:fs/promises';
import path from 'node:path';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { crc32 } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { quoted } from './text.ts';

export const MAX_ZIP_ENTRIES = 20_000;
/** Real recordings shrink to a tenth at best, but a small file of a flat signal may shrink to nothing. */
const MAX_RATIO = 200;
const ANY_RATIO_BYTES = 256 << 20;
const FILE_TYPE_MASK = 0o170000;
const LINK_TYPE = 0o120000;

export const looksLikeZip = (head: Buffer): boolean =>
  ['PK\x03\x04', 'PK\x05\x06'].includes(head.toString('latin1', 0, 4));

const mebibytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MiB`;
const sizeOf = (entries: Entry[]): number => entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
const isPlainFile = ({ fileName, externalFileAttributes }: Entry): boolean =>
  !fileName.endsWith('/') && ((externalFileAttributes >>> 16) & FILE_TYPE_MASK) !== LINK_TYPE;

/** The library refuses names that lead outside the archive, and entries that outgrow their stated size. */
async function withEntries(
  zipPath: string,
  maxBytes: number,
  work: (zip: ZipFile, entries: Entry[]) => Promise<void>,
): Promise<void> {
  const { default: yauzl } = await import('yauzl');
  let zip: ZipFile | undefined;
  try {
    zip = await yauzl.openPromise(zipPath, { autoClose: false });
    if (zip.entryCount > MAX_ZIP_ENTRIES)
      throw new InputError(`it holds ${zip.entryCount} files; the limit is ${MAX_ZIP_ENTRIES}`);
    const entries: Entry[] = [];
    for await (const entry of zip.eachEntry()) if (isPlainFile(entry)) entries.push(entry);
    if (entries.some((entry) => entry.isEncrypted())) throw new InputError('it has a password; unpack it first');
    const limit = Math.min(maxBytes, Math.max(ANY_RATIO_BYTES, MAX_RATIO * zip.fileSize));
    if (sizeOf(entries) > limit) {
      throw new InputError(
        `it would unpack to ${mebibytes(sizeOf(entries))}; the limit for this file is ${mebibytes(limit)}`,
      );
    }
    await work(zip, entries);
  } catch (error) {
    if (error instanceof InputError || !(error instanceof Error) || 'syscall' in error || error.name === 'AbortError')
      throw error;
    const [, name] = /^(?:invalid relative path|absolute path): (.*)/s.exec(error.message) ?? [];
    if (name) throw new InputError(`it holds ${quoted(name)}, which would land outside the archive's folder`);
    throw new InputError(
      `the archive is damaged, cut short (truncated) or of an unusual kind: ${quoted(error.message)}`,
    );
  } finally {
    zip?.close();
  }
}

async function* checkedBytes(zip: ZipFile, entry: Entry): AsyncGenerator<Buffer> {
  let sum = 0;
  for await (const bytes of await zip.openReadStreamPromise(entry)) {
    sum = crc32(bytes, sum);
    yield bytes;
  }
  if (sum !== entry.crc32) throw new InputError(`the archive is damaged: ${quoted(entry.fileName)} fails its checksum`);
}

/** Unpacks into nothing, to be sure that the archive is whole and no larger than it says. */
export function checkZip(zipPath: string, maxBytes: number): Promise<void> {
  return withEntries(zipPath, maxBytes, async (zip, entries) => {
    for (const entry of entries)
      await pipeline(checkedBytes(zip, entry), new Writable({ write: (_, __, done) => done() }));
  });
}

/** Unpacks plain files, and no links, into an empty folder. */
export function unzip(zipPath: string, folder: string, maxBytes: number, signal?: AbortSignal): Promise<void> {
  return withEntries(zipPath, maxBytes, async (zip, entries) => {
    const { bavail, bsize } = await statfs(folder);
    // A recording in progress may need the same disk.
    if (2 * sizeOf(entries) > bavail * bsize)
      throw new InputError(`the disk has too little room to unpack its ${mebibytes(sizeOf(entries))}`);
    for (const entry of entries) {
      const target = path.join(folder, entry.fileName);
      await mkdir(path.dirname(target), { recursive: true });
      await pipeline(checkedBytes(zip, entry), createWriteStream(target), { signal });
    }
  });
}
