import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import * as library from '../../../src-main/library/index.ts';
import { PROJECT_DIR } from '../../support/build.ts';
import { buildLibrary } from '../../support/library.ts';
import { tempDir } from '../../support/temp-dir.ts';

const page = readFileSync(path.join(PROJECT_DIR, 'docs/library.md'), 'utf8');

test('the page lists exactly the exported names', () => {
  const listed = [...page.matchAll(/^\| `(\w+)/gm)].map(([, name]) => name);
  expect(listed.sort()).toEqual(Object.keys(library).sort());
});

test("the page's examples print what their comments say, from the built package", async () => {
  const dir = tempDir();
  const installed = path.join(dir, 'node_modules/pinard');
  mkdirSync(installed, { recursive: true });
  copyFileSync(path.join(PROJECT_DIR, 'package.json'), path.join(installed, 'package.json'));
  symlinkSync(path.join(PROJECT_DIR, 'node_modules'), path.join(installed, 'node_modules'), 'junction');
  await buildLibrary(path.join(installed, 'out/library'));

  const script = [...page.matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code).join('\n');
  writeFileSync(path.join(dir, 'examples.mjs'), script);
  const printed = execFileSync(process.execPath, ['examples.mjs'], { cwd: dir, encoding: 'utf8' });
  expect(printed.trim().split('\n')).toEqual([...script.matchAll(/; \/\/ (.*)/g)].map(([, output]) => output));
});
