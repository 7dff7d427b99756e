import { existsSync } from 'node:fs';
import { InputError } from '../../../../src-dsp/model/input-error.ts';
import { resolveDataDir } from '../../../platform/data-dir.ts';
import type { Services } from '../../../app/services.ts';

/** Opens the data folder for the length of `work`. Call it first: on an older Node the command starts again. */
export async function withServices(
  dataDir: string | undefined,
  work: (services: Services) => void | Promise<void>,
): Promise<void> {
  const { canLoadSqlite, relaunch } = await import('./relaunch.ts');
  if (!canLoadSqlite) return relaunch();
  const { openServices } = await import('../../../app/services.ts');
  const services = openServices(resolveDataDir(dataDir));
  try {
    await work(services);
  } finally {
    await services.close();
  }
}

export const hasDataDir = (dataDir?: string): boolean => existsSync(resolveDataDir(dataDir));

/** For a command that only reads: a mistyped folder is refused, where `withServices` would make it. */
export const withExistingServices: typeof withServices = (dataDir, work) => {
  if (!hasDataDir(dataDir)) throw new InputError(`${resolveDataDir(dataDir)}: there is no such data folder.`);
  return withServices(dataDir, work);
};

/** Settles when the user or the system asks the command to stop. */
export function interrupted(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
  });
}
