/** What staff note on the strip during a visit. */
export const VISIT_MARK_KINDS = ['movement', 'position', 'medication', 'vitals', 'note'] as const;

export type VisitMarkKind = (typeof VISIT_MARK_KINDS)[number];

export const VISIT_MARK_NAMES: Record<VisitMarkKind, string> = {
  movement: 'Fetal movement',
  position: 'Position change',
  medication: 'Medication',
  vitals: 'Vital signs',
  note: 'Note',
};

export interface VisitMark {
  id: number;
  seconds: number;
  kind: VisitMarkKind;
  text: string;
  operator: string;
}

/** The words that stand for a mark on a strip or in a file. */
export function visitMarkLabel({ kind, text }: Pick<VisitMark, 'kind' | 'text'>): string {
  if (!text) return VISIT_MARK_NAMES[kind];
  return kind === 'note' || kind === 'vitals' ? text : `${VISIT_MARK_NAMES[kind]}: ${text}`;
}
