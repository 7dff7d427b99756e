import { readdir, realpath } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { isFile } from '../common/input-file.ts';
import { quoted } from '../common/text.ts';

function isInside(folder: string, filePath: string): boolean {
  const relative = path.relative(folder, filePath);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

/** Files copied through Windows or a FAT disk often change case. */
async function findIgnoringCase(filePath: string): Promise<string | undefined> {
  if (await isFile(filePath)) return filePath;
  const folder = path.dirname(filePath);
  const wanted = path.basename(filePath).toLowerCase();
  const name = (await readdir(folder).catch(() => [])).find((entry) => entry.toLowerCase() === wanted);
  return name && path.join(folder, name);
}

/**
 * Finds a file that a header names; undefined where it is absent. A header comes from anywhere, so neither a path
 * nor a link may lead out of its folder. Where the header is itself a link, the folder it points into counts too.
 */
export async function findBeside(headerPath: string, name: string): Promise<string | undefined> {
  const folder = path.dirname(path.resolve(headerPath));
  const outside = new InputError(`the header names ${quoted(name)}, which is outside the record's folder`);
  const named = path.resolve(folder, name.replaceAll('\\', '/'));
  if (name === '-' || path.win32.isAbsolute(name) || !isInside(folder, named)) throw outside;
  const found = await findIgnoringCase(named);
  if (!found || !(await isFile(found))) return undefined;
  const target = await realpath(found);
  const isBesideRealHeader = path.dirname(target) === path.dirname(await realpath(headerPath));
  if (!isBesideRealHeader && !isInside(await realpath(folder), target)) throw outside;
  return found;
}
