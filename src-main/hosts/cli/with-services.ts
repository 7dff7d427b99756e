import type { Services } from '../../workstation/services.ts';

/** Opens the data folder for the length of `work`. Call it first: on an older Node the command starts again. */
export async function withServices(
  dataDir: string | undefined,
  work: (services: Services) => void | Promise<void>,
): Promise<void> {
  const { canLoadSqlite, relaunch } = await import('./relaunch.ts');
  if (!canLoadSqlite) return relaunch();
  const { resolveDataDir } = await import('../../workstation/data-dir.ts');
  const { Services } = await import('../../workstation/services.ts');
  const services = new Services(resolveDataDir(dataDir));
  try {
    await work(services);
  } finally {
    await services.close();
  }
}

/** Settles when the user or the system asks the command to stop. */
export function interrupted(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
  });
}
