import type { LeadPlacement, Presentation, SkinPoint } from './body.ts';

/** No electrode is further from the navel, either way. Round the body, this is the spine. */
export const BODY_REACH_CM = 50;

export interface Electrode extends SkinPoint {
  /** The lead wire, by its AHA name (RA, LA, LL, RL, V1 to V6) or its number. */
  name: string;
  /** The place in words, where a distance from the navel would not do. */
  site?: string;
}

/** One channel of the recorder: `plus` against the mean of `minus`, by electrode name. */
export interface SchemeLead {
  label: string;
  role: 'abdominal' | 'thoracic' | 'muscle';
  plus: string;
  minus: string[];
}

/** Where each electrode goes. An electrode in no lead is the neutral one. */
export interface Scheme {
  id: string;
  name: string;
  summary: string;
  /** The presentations for which it is worth trying first. */
  suits: Presentation[];
  /** What to do between preparing the skin and connecting the wires. */
  steps: string[];
  electrodes: Electrode[];
  /** In the order of the recorder's channels. */
  leads: SchemeLead[];
}

export function leadPlacements({ electrodes, leads }: Scheme): LeadPlacement[] {
  const places = (names: string[]): SkinPoint[] => electrodes.filter(({ name }) => names.includes(name));
  return leads.flatMap(({ label, role, plus, minus }) =>
    role === 'muscle' ? [] : { label, role, plus: places([plus])[0], minus: places(minus) },
  );
}

/** The scheme in lines for an exported file's header. */
export function schemeComments({ name, electrodes, leads }: Scheme): string[] {
  return [
    `Electrode scheme: ${name} (schematic; cm from the navel, to her left and towards her head)`,
    ...electrodes.map(({ name, x, y, site }) => `Electrode ${name}: ${x} ${y}${site ? ` (${site})` : ''}`),
    ...leads.map(({ label, role, plus, minus }) => `Lead ${label}: ${plus} against ${minus.join('+')}, ${role}`),
  ];
}

/** It is worn beside another scheme, not in its place. */
export function isMuscleSensor({ leads }: Scheme): boolean {
  return leads.every(({ role }) => role === 'muscle');
}
