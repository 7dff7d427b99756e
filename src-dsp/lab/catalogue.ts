import { ENGINE_ID } from '../engine/types.ts';
import type { Method } from '../methods/definition/method.ts';
import {
  describeParameters,
  type ParameterDescription,
  type ParameterValues,
  resolveParameters,
} from '../methods/definition/parameters.ts';
import { loadMethod, METHOD_IDS } from '../methods/registry.ts';
import { InputError } from '../model/input-error.ts';

export interface MethodDescription extends Pick<Method, 'title' | 'summary' | 'isUnpublished'> {
  leads: Method['leads'] | 'any';
  id: string;
  findsFetus: boolean;
  /** Whether it withholds beats that the signal does not support. */
  hasQualityGate: boolean;
  parameters: ParameterDescription[];
}

const DEFAULT_ENGINE: MethodDescription = {
  id: ENGINE_ID,
  title: 'Default engine',
  summary: "Pinard's own detector, which the bedside monitor uses.",
  leads: 'any',
  findsFetus: true,
  hasQualityGate: true,
  parameters: [],
};

/** The default engine, then the published methods. */
export async function describeMethods(): Promise<MethodDescription[]> {
  const published = METHOD_IDS.map(async (id) => {
    const method = await loadMethod(id);
    const { title, summary, leads, isMaternalOnly, isUnpublished } = method;
    return {
      id,
      title,
      summary,
      leads,
      isUnpublished,
      findsFetus: !isMaternalOnly,
      hasQualityGate: false,
      parameters: describeParameters(method),
    };
  });
  return [DEFAULT_ENGINE, ...(await Promise.all(published))];
}

/** Refuses an unknown method or a wrong parameter, and fills in the defaults. */
export async function checkedParameters(id: string, given: Record<string, unknown> = {}): Promise<ParameterValues> {
  if (id !== ENGINE_ID) return resolveParameters(id, await loadMethod(id), given);
  if (Object.keys(given).length) throw new InputError(`${ENGINE_ID} has no parameters.`);
  return {};
}
