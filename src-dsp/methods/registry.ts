import { InputError } from '../model/input-error.ts';
import type { Method } from './method.ts';

/** Stored with each result. Raise it when the same samples and parameters would give other beats. */
export const METHODS_VERSION = 1;

/** Loaded on demand, so that the default engine starts without them. */
const LOADERS = new Map<string, () => Promise<Method>>([['ts', async () => (await import('./chains.ts')).ts]]);

export const METHOD_IDS = [...LOADERS.keys()];

export async function loadMethod(id: string): Promise<Method> {
  const load = LOADERS.get(id);
  if (!load) throw new InputError(`There is no method "${id}". The published methods are: ${METHOD_IDS.join(', ')}.`);
  return load();
}
