import { closeSync, openSync } from 'node:fs';

/** Makes an empty file that only its owner can read, unless one is there. SQLite's side files take its mode. */
export function createPrivateFile(file: string): void {
  try {
    // Never opens an existing file: closing it would drop the locks that SQLite holds on it in this process.
    closeSync(openSync(file, 'wx', 0o600));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
}
