import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

function findPackageDir(dir: string): string {
  const isRoot = existsSync(path.join(dir, 'package.json')) || dir === path.dirname(dir);
  return isRoot ? dir : findPackageDir(path.dirname(dir));
}

export const PACKAGE_DIR = findPackageDir(import.meta.dirname);
export const VERSION: string = JSON.parse(readFileSync(path.join(PACKAGE_DIR, 'package.json'), 'utf8')).version;

export const isBuilt = !import.meta.filename.endsWith('.ts');
const outDir = isBuilt ? path.resolve(import.meta.dirname, '..') : path.join(PACKAGE_DIR, 'out');

/** The built screens: index.html, viewer/index.html and assets/. */
export const PAGES_DIR = path.join(outDir, 'renderer');
export const DSP_ENTRY = path.join(import.meta.dirname, isBuilt ? 'dsp.js' : '../app/worker.ts');

export const resourcePath = (...parts: string[]): string => path.join(PACKAGE_DIR, 'resources', ...parts);
