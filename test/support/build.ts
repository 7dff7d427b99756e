import { execFileSync } from 'node:child_process';
import { globSync, statSync } from 'node:fs';
import path from 'node:path';

export const PROJECT_DIR = path.resolve(import.meta.dirname, '../..');
export const BUILT_CLI = path.join(PROJECT_DIR, 'out/main/cli.js');

const changedAt = (file: string) => statSync(path.join(PROJECT_DIR, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Builds the app, unless the last build is newer than every source file. */
export default function buildIfStale() {
  const sources = globSync(['src-*/**/*.{ts,svelte,css,html}', 'resources/**', 'docs/**', '*.config.ts'], {
    cwd: PROJECT_DIR,
  });
  const builtAt = Math.min(changedAt('out/main/cli.js'), changedAt('out/renderer/index.html'));
  if (sources.every((file) => changedAt(file) < builtAt)) return;
  const builder = path.join(PROJECT_DIR, 'node_modules/electron-vite/bin/electron-vite.js');
  execFileSync(process.execPath, [builder, 'build', '--logLevel', 'warn'], { cwd: PROJECT_DIR, stdio: 'inherit' });
}
