import { InputError } from '../model/input-error.ts';
import type { Method } from './definition/method.ts';

/** Stored with each result. Raise it when the same samples and parameters would give other beats. */
export const METHODS_VERSION = 1;

/** Loaded on demand, so that the default engine starts without them. */
const LOADERS = new Map<string, () => Promise<Method>>([
  ['lpst1', async () => (await import('./lpst.ts')).lpst1],
  ['lpst2', async () => (await import('./lpst.ts')).lpst2],
  ['lpst3', async () => (await import('./lpst.ts')).lpst3],
  ['synth-template', async () => (await import('./synth-template.ts')).synthTemplate],
  ['ica2', async () => (await import('./ica2.ts')).ica2],
  ['anfis', async () => (await import('./anfis.ts')).anfis],
  ['lms', async () => (await import('./cancellers.ts')).lms],
  ['nlms', async () => (await import('./cancellers.ts')).nlms],
  ['rls', async () => (await import('./cancellers.ts')).rls],
  ['esc', async () => (await import('./esc.ts')).esc],
  ['ts', async () => (await import('./chains.ts')).ts],
  ['pca', async () => (await import('./chains.ts')).pca],
  ['fastica', async () => (await import('./chains.ts')).fastica],
  ['jade', async () => (await import('./chains.ts')).jade],
  ['ts-fastica', async () => (await import('./chains.ts')).tsFastica],
  ['ts-jade', async () => (await import('./chains.ts')).tsJade],
  ['jade-ts-jade', async () => (await import('./chains.ts')).jadeTsJade],
  ['kaiser-mhr', async () => (await import('./kaiser-mhr.ts')).kaiserMhr],
  ['designed', async () => (await import('./designed.ts')).designed],
]);

export const METHOD_IDS = [...LOADERS.keys()];

export async function loadMethod(id: string): Promise<Method> {
  const load = LOADERS.get(id);
  if (!load) throw new InputError(`There is no method "${id}". The published methods are: ${METHOD_IDS.join(', ')}.`);
  return load();
}
