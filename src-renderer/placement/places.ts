// Between places on the skin, places on the drawing, and words.
import type { SkinPoint } from '../../src-dsp/model/body.ts';
import { BODY_REACH_CM, type Electrode } from '../../src-dsp/model/scheme.ts';

/** Further round than this, a place is on her back. */
const FLANK_CM = 30;
/** The back is drawn beside the front, with the spine this far from the navel. */
export const BACK_OFFSET_CM = 55;
/** Above the lower ribs, a lead sees only the mother. */
export const CHEST_FROM_CM = 22;

export const isOnBack = ({ x }: SkinPoint): boolean => Math.abs(x) > FLANK_CM;

/** The drawing is in centimetres, with y downwards. Seen from behind, her left is on the left. */
export function toDrawing(point: SkinPoint): SkinPoint {
  const { x, y } = point;
  return { x: isOnBack(point) ? BACK_OFFSET_CM + x - Math.sign(x) * BODY_REACH_CM : x, y: -y };
}

/** How far the body reaches from its midline at each height, arms included. */
const HALF_WIDTH_CM = { trunk: 18.5, arms: 23 };
const ARMS_CM = { lowest: 10, highest: 36 };
const halfWidthCm = (y: number): number => HALF_WIDTH_CM[y > ARMS_CM.lowest && y < ARMS_CM.highest ? 'arms' : 'trunk'];
const HEIGHTS_CM = { lowest: -29, highest: 40 };

/** The nearest place on the body, to half a centimetre. */
export function fromDrawing({ x, y }: SkinPoint, hasBack: boolean): SkinPoint {
  const snap = (value: number, low: number, high: number): number =>
    Math.round(2 * Math.min(high, Math.max(low, value))) / 2;
  const height = snap(-y, HEIGHTS_CM.lowest, HEIGHTS_CM.highest);
  if (!hasBack || x < BACK_OFFSET_CM / 2) return { x: snap(x, -halfWidthCm(height), halfWidthCm(height)), y: height };
  const fromSpine = snap(x - BACK_OFFSET_CM, -halfWidthCm(0), halfWidthCm(0));
  return { x: fromSpine + (fromSpine > 0 ? -BODY_REACH_CM : BODY_REACH_CM), y: height };
}

export function describePlace(electrode: Electrode): string {
  const { x, y, site } = electrode;
  if (site) return site;
  const side = x > 0 ? 'left' : 'right';
  const height = y === 0 ? 'level with the navel' : `${Math.abs(y)} cm ${y > 0 ? 'above' : 'below'} the navel`;
  if (isOnBack(electrode)) return `${BODY_REACH_CM - Math.abs(x)} cm ${side} of the spine, ${height}`;
  if (x === 0) return y === 0 ? 'on the navel' : height;
  return y === 0 ? `${Math.abs(x)} cm to her ${side} of the navel` : `${height}, ${Math.abs(x)} cm to her ${side}`;
}
