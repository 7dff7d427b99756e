import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { tempDir } from './temp-dir.ts';

export const CLI_SOURCE = path.resolve(import.meta.dirname, '../../src-main/hosts/cli/main.ts');

/** Starts `pinard` from its source, with no build. It is killed at the end of the running test. */
export function startCli(args: string[], env: Record<string, string> = {}) {
  const child = spawn(process.execPath, [CLI_SOURCE, ...args], {
    env: { ...process.env, PINARD_DATA: tempDir(), ...env },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const finished = once(child, 'close').then(([code]) => ({ code: code as number | null, ...output }));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await finished;
  });

  /** Waits until either stream has printed a match, and gives it. */
  async function printed(pattern: RegExp) {
    await expect.poll(() => output.stdout + output.stderr, { timeout: 60_000 }).toMatch(pattern);
    return pattern.exec(output.stdout + output.stderr) as RegExpExecArray;
  }

  return { child, output, finished, printed };
}

export const runCli = (...args: string[]) => startCli(args).finished;
