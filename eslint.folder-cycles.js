// An ESLint rule: no folder may import one that leads back to it, however long the way and even for types.
import { globSync, readFileSync } from 'node:fs';
import path from 'node:path';

const ROOT = import.meta.dirname;
const RELATIVE_IMPORT = /(?:from |import\()'(\.[^']+)'/g;

const folderOf = (file) => path.relative(ROOT, path.dirname(file));
const importedFolder = (file, specifier) => folderOf(path.resolve(path.dirname(file), specifier));

function readImports() {
  const imports = new Map();
  for (const name of globSync('src-*/**/*.{ts,svelte}', { cwd: ROOT })) {
    const file = path.join(ROOT, name);
    const folders = imports.get(folderOf(file)) ?? new Set();
    for (const [, specifier] of readFileSync(file, 'utf8').matchAll(RELATIVE_IMPORT)) {
      folders.add(importedFolder(file, specifier));
    }
    imports.set(folderOf(file), folders);
  }
  return imports;
}

/** Read once for a run of the linter. */
let imports;

/** The shortest chain of imports from one folder to another, if there is one. */
function chainBetween(from, to) {
  imports ??= readImports();
  const chains = new Map([[from, [from]]]);
  for (const [folder, chain] of chains) {
    for (const next of imports.get(folder) ?? []) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return chains.get(to);
}

export const noFolderCycles = {
  create(context) {
    const own = folderOf(context.filename);
    function check({ source }) {
      if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
      const imported = importedFolder(context.filename, source.value);
      const back = imported === own ? undefined : chainBetween(imported, own);
      if (back) context.report({ node: source, message: `Folders import in a circle: ${[own, ...back].join(' > ')}` });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
