// Runs every *.bench.ts here, or those whose names are given, each in a process of its own so that
// one's memory and warm code do not colour the next.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import path from 'node:path';

const SUFFIX = '.bench.ts';
const known = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !known.includes(name));
if (unknown) {
  console.error(`No benchmark is named ${unknown}. There are: ${known.join(', ')}.`);
  process.exit(2);
}

for (const name of asked.length ? asked : known) {
  console.log(`\n# ${name}`);
  const file = path.join(import.meta.dirname, name + SUFFIX);
  if (spawnSync(process.execPath, ['--expose-gc', file], { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
