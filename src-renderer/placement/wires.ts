// The names and colours of lead wires. These colours are the standards', not the theme's.
import { preference } from '../shell/preferences.svelte.ts';

export const wireStandard = preference<'iec' | 'aha'>('placement.standard', 'iec');

const COLOURS = {
  red: { fill: '#c9252d', ink: '#ffffff' },
  yellow: { fill: '#f4cd2a', ink: '#1a1a1a' },
  green: { fill: '#1c7d3c', ink: '#ffffff' },
  black: { fill: '#1a1a1a', ink: '#ffffff' },
  white: { fill: '#ffffff', ink: '#1a1a1a' },
  brown: { fill: '#77492a', ink: '#ffffff' },
  blue: { fill: '#1f5fc4', ink: '#ffffff' },
  orange: { fill: '#f08a24', ink: '#1a1a1a' },
  violet: { fill: '#7b3fb0', ink: '#ffffff' },
  grey: { fill: '#4f5b63', ink: '#ffffff' },
};

type Colour = keyof typeof COLOURS;

const WIRES: Record<string, { aha: Colour; iec: Colour; iecName: string }> = {
  RA: { aha: 'white', iec: 'red', iecName: 'R' },
  LA: { aha: 'black', iec: 'yellow', iecName: 'L' },
  LL: { aha: 'red', iec: 'green', iecName: 'F' },
  RL: { aha: 'green', iec: 'black', iecName: 'N' },
  V1: { aha: 'red', iec: 'red', iecName: 'C1' },
  V2: { aha: 'yellow', iec: 'yellow', iecName: 'C2' },
  V3: { aha: 'green', iec: 'green', iecName: 'C3' },
  V4: { aha: 'blue', iec: 'brown', iecName: 'C4' },
  V5: { aha: 'orange', iec: 'black', iecName: 'C5' },
  V6: { aha: 'violet', iec: 'violet', iecName: 'C6' },
};
/** A chest wire has its own colour on this one. */
const CHEST_WIRE: Record<'iec' | 'aha', Colour> = { iec: 'white', aha: 'brown' };

export interface Wire {
  name: string;
  /** Empty for a numbered wire, which has no standard colour. */
  colourName: string;
  fill: string;
  ink: string;
  rim: string;
}

/** An electrode's wire in the standard that the user has chosen. Reactive. */
export function wireOf(electrode: string): Wire {
  const standard = wireStandard.value;
  const known = Object.hasOwn(WIRES, electrode) ? WIRES[electrode] : undefined;
  const colour = known?.[standard] ?? 'grey';
  const rim = known && electrode.startsWith('V') ? CHEST_WIRE[standard] : colour;
  return {
    name: known && standard === 'iec' ? known.iecName : electrode,
    colourName: known ? [...new Set([rim, colour])].join(' and ') : '',
    ...COLOURS[colour],
    rim: COLOURS[rim].fill,
  };
}
