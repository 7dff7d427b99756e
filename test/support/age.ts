import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { tempDir } from './temp-dir.ts';

export const hasAge = spawnSync('age', ['--version']).status === 0 && process.platform === 'linux';

if (!hasAge) {
  if (process.env.PINARD_REQUIRE_DATA) throw new Error('age is missing.');
  console.warn('Skipping what needs the age tool, which is absent.');
}

export function ageKey() {
  const keyFile = path.join(tempDir(), 'key.txt');
  execFileSync('age-keygen', ['-o', keyFile], { stdio: 'ignore' });
  return { keyFile, recipient: execFileSync('age-keygen', ['-y', keyFile], { encoding: 'utf8' }).trim() };
}

/** Runs a command on a terminal, and types an answer at each prompt. */
export async function onTerminal(command: string[], answers: string[]) {
  const line = command.map((word) => `'${word}'`).join(' ');
  const child = spawn('script', ['-qec', line, '/dev/null']);
  let [shown, answered] = ['', 0];
  child.stdout.setEncoding('utf8').on('data', (text) => {
    shown += text;
    const asked = shown.match(/(passphrase( \(.*\))?|again): /gi)?.length ?? 0;
    if (asked > answered && answered < answers.length) child.stdin.write(`${answers[answered++]}\r`);
  });
  const [code] = await once(child, 'close');
  return { code, shown };
}
