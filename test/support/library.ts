import path from 'node:path';
import { build } from 'vite';
import { PROJECT_DIR } from './build.ts';

/** Builds the library's code, without its types, into a folder. */
export async function buildLibrary(outDir: string) {
  const configFile = path.join(PROJECT_DIR, 'vite.library.config.ts');
  await build({ root: PROJECT_DIR, configFile, logLevel: 'error', build: { outDir } });
}
