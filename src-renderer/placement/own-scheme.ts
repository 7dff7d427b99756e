// The changes that a user can make to a scheme.
import type { SkinPoint } from '../../src-dsp/model/body.ts';
import type { Scheme } from '../../src-dsp/model/scheme.ts';
import { CHEST_FROM_CM } from './places.ts';

/** A lead is a chest lead where the electrode that it is named for is on the chest or an arm. */
export function moveElectrode(scheme: Scheme, name: string, { x, y }: SkinPoint): Scheme {
  const role = y > CHEST_FROM_CM ? 'thoracic' : 'abdominal';
  return {
    ...scheme,
    electrodes: scheme.electrodes.map((electrode) => (electrode.name === name ? { name, x, y } : electrode)),
    leads: scheme.leads.map((lead) => (lead.plus === name && lead.role !== 'muscle' ? { ...lead, role } : lead)),
  };
}

/** Adds an electrode, and a lead from it to the reference of the first lead. */
export function addLead(scheme: Scheme): Scheme {
  const { electrodes, leads } = scheme;
  let number = 1;
  while (electrodes.some(({ name }) => name === `E${number}`)) number++;
  const name = `E${number}`;
  return {
    ...scheme,
    // In a row above the uterus, from where each is easy to pick up.
    electrodes: [...electrodes, { name, x: 4.5 * (leads.length % 7) - 13.5, y: 18 }],
    leads: [...leads, { label: name, role: 'abdominal', plus: name, minus: [...leads[0].minus] }],
  };
}

/** Removes a lead, and the electrodes that only it used. */
export function removeLead(scheme: Scheme, index: number): Scheme {
  const leads = scheme.leads.toSpliced(index, 1);
  const uses = (some: Scheme['leads'], name: string): boolean =>
    some.some(({ plus, minus }) => plus === name || minus.includes(name));
  const electrodes = scheme.electrodes.filter(({ name }) => uses(leads, name) || !uses(scheme.leads, name));
  return { ...scheme, electrodes, leads };
}
