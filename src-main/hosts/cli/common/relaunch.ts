import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { InputError } from '../../../../src-dsp/model/input-error.ts';

/** better-sqlite3 crashes the process, with no error to catch, where Node-API is older than this. */
const SQLITE_NODE_API = 10;
const RELAUNCHED = 'PINARD_RELAUNCHED';

export const canLoadSqlite = Number(process.versions.napi) >= SQLITE_NODE_API;

// The two processes must end together, even when the first is killed outright.
if (process.env[RELAUNCHED] && process.channel) {
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
  process.channel.unref();
}

/** Node comes as one optional package for each system, which needs no install script. */
function packagedNode(): string | undefined {
  const { resolve } = createRequire(import.meta.url);
  const system = `${process.platform === 'win32' ? 'win' : process.platform}-${process.arch}`;
  const name = system === 'darwin-arm64' ? `node-bin-${system}` : `node-${system}`;
  const binary = process.platform === 'win32' ? 'node.exe' : 'node';
  return (resolve.paths(name) ?? [])
    .map((modules) => path.join(modules, name, 'bin', binary))
    .find((file) => existsSync(file));
}

/** Runs this same command under the Node that was installed with Pinard, and takes on its exit code. */
export async function relaunch(): Promise<void> {
  const node = process.env[RELAUNCHED] ? undefined : packagedNode();
  if (!node) {
    throw new InputError(`This command needs Node 22.14 or newer. This is ${process.version}, and no other was found.`);
  }
  // Ctrl+C must reach the child once: through us where it can have a process group of its own, and else directly.
  const hasOwnGroup = process.platform !== 'win32';
  const child = spawn(node, process.argv.slice(1), {
    detached: hasOwnGroup,
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, [RELAUNCHED]: '1' },
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.on(signal, () => hasOwnGroup && child.kill(signal));
  const [code, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals];
  process.exitCode = code ?? 128 + os.constants.signals[signal];
}
