import { open, stat } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../../src-dsp/model/input-error.ts';

/** A file that is read by position. Each read opens it anew, so a record of a thousand segments holds no handles. */
export interface InputFile {
  path: string;
  size: number;
  /** Fewer bytes only at the end of the file. The buffer is the caller's own, aligned for any typed array. */
  read(offset: number, length: number): Promise<Buffer>;
}

const CAUSES = new Map([
  ['ENOENT', 'no such file or folder'],
  ['ENOTDIR', 'part of the path is a file, not a folder'],
  ['EEXIST', 'part of the path is a file, not a folder'],
  ['EISDIR', 'this is a folder, not a file'],
  ['EACCES', 'permission denied'],
  ['EPERM', 'permission denied'],
  ['ELOOP', 'the link leads back to itself'],
  ['ENAMETOOLONG', 'the name is too long'],
  ['ERR_INVALID_ARG_VALUE', 'not a valid file name'],
  ['ENOSPC', 'the disk is full'],
  ['SQLITE_FULL', 'the disk is full'],
  ['EDQUOT', 'the disk quota is used up'],
  ['EFBIG', 'the file is too large for this disk'],
  ['EROFS', 'the disk is read-only'],
  ['EBUSY', 'another program has the file open'],
  ['EIO', 'the disk reported an error'],
]);

/** Turns what the system says about a file into words for its user. Other errors pass unchanged. */
export function explained(error: unknown, subject: string): unknown {
  const cause = CAUSES.get((error as NodeJS.ErrnoException | undefined)?.code ?? '');
  return cause ? new InputError(`${subject}: ${cause}`) : error;
}

/** Runs `work`, putting `subject` before the cause of any fault in the input. */
export async function naming<Result>(subject: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) error.message = `${subject}: ${error.message}`;
    throw explained(error, subject);
  }
}

export async function inputFile(filePath: string): Promise<InputFile> {
  const status = await stat(filePath);
  if (status.isDirectory()) throw new InputError('this is a folder, not a file');
  if (!status.isFile()) throw new InputError('this is a device or a pipe, not a file');
  const { size } = status;
  if (!size) throw new InputError('the file is empty');
  return {
    path: filePath,
    size,
    async read(offset, length) {
      const bytes = Buffer.allocUnsafeSlow(Math.max(0, Math.min(length, size - offset)));
      const handle = await open(filePath);
      try {
        for (let filled = 0; filled < bytes.length;) {
          const { bytesRead } = await handle.read(bytes, filled, bytes.length - filled, offset + filled);
          if (!bytesRead) throw new InputError('the file shrank while it was being read');
          filled += bytesRead;
        }
      } finally {
        await handle.close();
      }
      return bytes;
    },
  };
}

/** Bytes that were unpacked or rearranged, read as the file that they came from would be. */
export function memoryFile(filePath: string, bytes: Buffer): InputFile {
  return {
    path: filePath,
    size: bytes.length,
    read: async (offset, length) => Buffer.from(new Uint8Array(bytes.subarray(offset, offset + length)).buffer),
  };
}

export async function isFolder(filePath: string): Promise<boolean> {
  return (await stat(filePath).catch(() => undefined))?.isDirectory() ?? false;
}

export async function isFile(filePath: string): Promise<boolean> {
  return (await stat(filePath).catch(() => undefined))?.isFile() ?? false;
}

export function extensionOf(filePath: string): string {
  return path.extname(filePath).toLowerCase();
}

/** The file's name without its folder or extension. */
export function stemOf(filePath: string): string {
  return path.parse(filePath).name;
}
