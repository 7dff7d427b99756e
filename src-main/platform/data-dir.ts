import os from 'node:os';
import path from 'node:path';

/** Where Electron keeps applications' data, so that the window and the command line share one archive. */
function applicationDataDir(): string {
  if (process.platform === 'win32') return process.env.APPDATA || path.join(os.homedir(), 'AppData', 'Roaming');
  if (process.platform === 'darwin') return path.join(os.homedir(), 'Library', 'Application Support');
  return process.env.XDG_CONFIG_HOME || path.join(os.homedir(), '.config');
}

export function resolveDataDir(asked?: string): string {
  return path.resolve(asked || process.env.PINARD_DATA || path.join(applicationDataDir(), 'Pinard'));
}
