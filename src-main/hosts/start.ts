// `npm start`: the desktop window where Electron can run, and otherwise the same workstation for a browser.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { PACKAGE_DIR } from '../platform/installation.ts';
import { readLaunchArguments } from './electron/launch-arguments.ts';

/** Electron fetches its binary on first use. A download that gets no answer must time out. */
const DOWNLOAD_TIMEOUT_MS = 180_000;

function findElectron(): string | undefined {
  // In a process of its own, since a failed download prints a stack trace.
  const { stdout, status } = spawnSync(process.execPath, ['--print', "require('electron')"], {
    cwd: PACKAGE_DIR,
    encoding: 'utf8',
    timeout: DOWNLOAD_TIMEOUT_MS,
  });
  const binary = stdout.trim().split('\n').at(-1) ?? '';
  return status === 0 && existsSync(binary) ? binary : undefined;
}

/** Runs the window until it closes. Gives the reason if it could not open. */
async function runWindow(args: string[]): Promise<string | undefined> {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return 'There is no display';
  const binary = findElectron();
  if (!binary) return "Electron's binary could not be downloaded";

  // Chromium refuses to sandbox itself as root.
  const switches = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const electron = spawn(binary, [...switches, PACKAGE_DIR, ...args], { stdio: ['ignore', 'pipe', 'pipe'] });
  let hasStarted = false;
  let complaint = '';
  electron.stdout.on('data', (text: Buffer) => {
    hasStarted ||= text.includes('Pinard');
    process.stdout.write(text);
  });
  electron.stderr.on('data', (text: Buffer) => (hasStarted ? process.stderr.write(text) : (complaint += text)));

  const stop = (): void => void electron.kill();
  process.on('SIGTERM', stop);
  const code = await new Promise<number | null>((resolve) =>
    electron.on('close', resolve).on('error', () => resolve(1)),
  );
  process.off('SIGTERM', stop);
  if (hasStarted || electron.killed) return void (process.exitCode = code ?? 1);
  // Chromium complains of a missing D-Bus wherever there is none, and runs all the same.
  const causes = complaint.split('\n').filter((line) => line && !/\bd?bus\b/i.test(line));
  const cause = (causes[0] ?? '').replace(/^\[.*?\] /, '');
  return `Electron could not start${cause && ` (${cause})`}`;
}

const obstacle = await runWindow(process.argv.slice(2));
if (obstacle) {
  console.error(`${obstacle}, so Pinard will run in a browser instead.`);
  const { data } = readLaunchArguments(process.argv, true);
  const { runProgram } = await import('./cli/program.ts');
  await runProgram(['serve', ...(data ? ['--data', data] : [])]);
}
