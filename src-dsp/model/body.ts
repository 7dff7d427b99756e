/** A place on the skin, in centimetres from the navel: x round the body to her left, y towards her head. */
export interface SkinPoint {
  x: number;
  y: number;
}

export const PRESENTATIONS = ['cephalic', 'breech', 'transverse'] as const;

export type Presentation = (typeof PRESENTATIONS)[number];

/** A lead measures `plus` against the mean of `minus`. */
export interface LeadPlacement {
  label: string;
  role: 'abdominal' | 'thoracic';
  plus: SkinPoint;
  minus: readonly SkinPoint[];
}
