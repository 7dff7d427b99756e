#!/usr/bin/env node
// The `pinard` command. It is plain JavaScript so that it exists, and can say what is wrong, before any build.
import { existsSync } from 'node:fs';

const built = new URL('../../../out/main/cli.js', import.meta.url);

if (existsSync(built)) {
  await import(built.href);
} else {
  console.error(
    'pinard: this copy is not built. In a clone, run "npm run build". From a git URL, install again with scripts allowed, or install a tarball from "npm pack".',
  );
  process.exitCode = 1;
}
