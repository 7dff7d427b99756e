import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';

/** The public recordings live beside the project and are never committed. */
export const SHARED_DIR = path.resolve(import.meta.dirname, '../../../shared');
export const hasSharedData = existsSync(path.join(SHARED_DIR, 'data'));

if (!hasSharedData) {
  if (process.env.PINARD_REQUIRE_DATA) throw new Error('The public recordings are missing from ../shared/data.');
  console.warn('Skipping what needs the public recordings: ../shared/data is absent.');
}

export const dataPath = (...parts: string[]) => path.join(SHARED_DIR, 'data', ...parts);

export function dataFiles(folder: string, extension: string) {
  if (!hasSharedData) return [];
  return readdirSync(dataPath(folder))
    .filter((name) => name.endsWith(extension))
    .sort()
    .map((name) => dataPath(folder, name));
}

/** Challenge records whose reference marks are known to be faulty. */
const UNRELIABLE = new Set(['a33', 'a38', 'a47', 'a52', 'a54', 'a71', 'a74']);

export const reliableCincRecords = () =>
  dataFiles('cinc2013', '.hea').filter((file) => !UNRELIABLE.has(path.basename(file, '.hea')));
