// Where the hearts and the electrodes are, and how much of each heart a lead therefore sees.
import type { LeadPlacement, Presentation, SkinPoint } from '../model/body.ts';
import { add, scale, type Vector } from './vector.ts';

/** The trunk is a cylinder, 100 cm round. */
const TRUNK_RADIUS_CM = 16;

/** A current dipole, placed in centimetres from the navel. */
export interface HeartSite {
  position: Vector;
  /** What a unit dipole would give 1 cm along its axis. */
  microvolts: number;
  /** Beyond the inverse square, the signal falls by e over this distance. */
  fadeCm: number;
}

export const MATERNAL_SITE: HeartSite = { position: [3, 28, -9], microvolts: 480_000, fadeCm: Infinity };

/** Where the fetal heart lies, and how far its axis is turned in the frontal plane from an upright body's. */
const FETAL_LIES: Record<Presentation, { position: Vector; turnRadians: number }> = {
  cephalic: { position: [1.5, -5, -7.5], turnRadians: Math.PI },
  breech: { position: [-1.5, 5, -7.5], turnRadians: 0 },
  transverse: { position: [3, 0, -7.5], turnRadians: Math.PI / 2 },
};

export function fetalSite(
  presentation: Presentation,
  strength: number,
  position = FETAL_LIES[presentation].position,
): HeartSite & { turnRadians: number } {
  // The membranes and vernix keep the fetal signal close to the uterus.
  return { ...FETAL_LIES[presentation], position, microvolts: 9000 * strength, fadeCm: 12 };
}

function potential(site: HeartSite, { x, y }: SkinPoint): Vector {
  const angle = x / TRUNK_RADIUS_CM;
  const skin: Vector = [TRUNK_RADIUS_CM * Math.sin(angle), y, TRUNK_RADIUS_CM * (Math.cos(angle) - 1)];
  const offset = add(skin, scale(site.position, -1));
  const distanceCm = Math.hypot(...offset);
  return scale(offset, (site.microvolts * Math.exp(-distanceCm / site.fadeCm)) / distanceCm ** 3);
}

/** The lead's voltage is the dot product of this and the heart's dipole. */
export function leadVector(site: HeartSite, { plus, minus }: LeadPlacement): Vector {
  return minus.reduce(
    (sum, point) => add(sum, scale(potential(site, point), -1 / minus.length)),
    potential(site, plus),
  );
}

const ABOVE_PUBIS: SkinPoint = { x: 0, y: -14 };
const RING_SIZE = 8;
const ROUND_NAVEL: SkinPoint[] = [
  { x: -9, y: 1 },
  { x: -3, y: 7 },
  { x: 4, y: 6 },
  { x: 9, y: -1 },
];

/** Four round the navel, then rings of eight further out, all against one electrode above the pubis. */
export function abdominalLeads(count: number): LeadPlacement[] {
  return Array.from({ length: count }, (_, lead) => {
    const place = lead - ROUND_NAVEL.length;
    const ring = Math.floor(place / RING_SIZE);
    const angle = (2 * Math.PI * (place + 0.3 + 0.4 * ring)) / RING_SIZE;
    const radiusCm = 5 + 3 * ring;
    const plus = ROUND_NAVEL[lead] ?? { x: 1.3 * radiusCm * Math.cos(angle), y: 0.8 * radiusCm * Math.sin(angle) };
    return { label: `Abdomen_${lead + 1}`, role: 'abdominal', plus, minus: [ABOVE_PUBIS] };
  });
}

/** Across the upper chest, against the right shoulder: too high to see the fetus. */
export function chestLeads(count: number): LeadPlacement[] {
  return Array.from({ length: count }, (_, lead) => ({
    label: `Thorax_${lead + 1}`,
    role: 'thoracic',
    plus: { x: 18 - (24 * lead) / count, y: 36 },
    minus: [{ x: -16, y: 42 }],
  }));
}

/** It lies nearer the usual electrodes, and this makes it the fainter of the two all the same. */
const TWIN_STRENGTH = 0.5;

/** A second twin lies across from the first, higher up and a little further from the skin. */
export function twinSite(first: ReturnType<typeof fetalSite>): ReturnType<typeof fetalSite> {
  const [x, y, z] = first.position;
  return {
    ...first,
    position: [x > 0 ? x - 7 : x + 7, y > 0 ? y - 8 : y + 8, z - 0.5],
    microvolts: TWIN_STRENGTH * first.microvolts,
    turnRadians: first.turnRadians + 2.2,
  };
}
