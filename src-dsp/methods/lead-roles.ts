import { z } from 'zod';
import { InputError } from '../model/input-error.ts';
import type { Method } from './definition/method.ts';
import type { ParameterValues } from './definition/parameters.ts';

export type LeadRole = 'abdominal' | 'thoracic';

interface Labelled {
  label: string;
  role: LeadRole;
}

/** A method takes this as its parameter `chestLead`, for files whose labels do not say which lead is on the chest. */
export const chestLeadParameter = z
  .string()
  .min(1)
  .default('auto')
  .meta({ title: 'Chest lead', description: 'auto, or the label of a lead' });

/** Where a chest lead is named, it is the only one. */
export function withNamedChest<Lead extends Labelled>(
  leads: readonly Lead[],
  { chestLead = 'auto' }: ParameterValues,
): readonly Lead[] {
  if (chestLead === 'auto') return leads;
  const named = leads.find(({ label }) => label.toLowerCase() === String(chestLead).toLowerCase());
  if (!named)
    throw new InputError(
      `No lead in use is named ${chestLead}. There are: ${leads.map(({ label }) => label).join(', ')}.`,
    );
  return [...leads.filter((lead) => lead !== named && lead.role === 'abdominal'), { ...named, role: 'thoracic' }];
}

export function checkLeads(id: string, method: Method, leads: readonly Labelled[]): void {
  const abdominalCount = leads.filter(({ role }) => role === 'abdominal').length;
  if (!leads.length) throw new InputError(`${id} needs an ECG lead.`);
  if (!abdominalCount && !method.isMaternalOnly) throw new InputError(`${id} needs an abdominal lead.`);
  if (method.leads === 'several' && leads.length < 2) {
    throw new InputError(`${id} separates sources, so it needs at least two leads, and was given one.`);
  }
  if (method.leads === 'chest' && abdominalCount === leads.length) {
    throw new InputError(
      `${id} needs a chest lead as its reference, and none of the leads in use is one. If one is, set chestLead to its label.`,
    );
  }
}
