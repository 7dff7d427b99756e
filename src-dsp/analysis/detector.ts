import { createEngine } from '../engine/engine.ts';
import { type Engine, ENGINE_ID, ENGINE_VERSION } from '../engine/types.ts';
import { METHODS_VERSION } from '../methods/registry.ts';
import type { Analysis, AnalysisOptions } from '../model/analysis.ts';
import type { Channel } from '../model/channel.ts';
import { checkedFetuses } from '../model/fetus.ts';
import { InputError } from '../model/input-error.ts';

export interface Detector extends Pick<Analysis, 'method' | 'version' | 'parameters'> {
  /** Absent where the recording has no ECG lead. */
  engine?: Engine;
}

/** The default engine or a published method, set up for these leads. */
export async function createDetector(
  leads: readonly Channel[],
  rateHz: number,
  { method = ENGINE_ID, parameters = {}, live, fetuses: asked }: AnalysisOptions,
): Promise<Detector> {
  const fetuses = checkedFetuses(asked);
  const roles = leads.map(({ role }) => (role === 'thoracic' ? role : 'abdominal'));
  if (method === ENGINE_ID) {
    const [parameter] = Object.keys(parameters);
    if (parameter) throw new InputError(`The default engine has no parameters, so ${parameter} cannot be set.`);
    const engine = leads.length ? createEngine({ rateHz, roles, fetuses, mode: live ? 'live' : 'offline' }) : undefined;
    return { method, version: ENGINE_VERSION, parameters, engine };
  }
  if (live) throw new InputError(`Only the default engine runs live; ${method} needs the whole recording.`);
  if (fetuses === 2) throw new InputError(`Only the default engine follows twins; ${method} finds one fetus.`);
  // Loaded late, to keep the methods' libraries off the default start-up.
  const { createMethodEngine } = await import('../methods/method-engine.ts');
  const labels = leads.map(({ label }) => label);
  const engine = await createMethodEngine(method, { rateHz, roles, labels, parameters });
  return { method, version: METHODS_VERSION, parameters: engine.parameters, engine };
}
