import type { CtgEvent, DecelerationType, Span } from './ctg.ts';

export const ADDABLE_KINDS = ['deceleration', 'acceleration', 'contraction'] as const;
export const MARKED_KINDS = ['marked-maternal', 'marked-artefact'] as const;

/** A loss of signal is a fact, and a marked stretch is undone instead. */
export const isDismissable = (kind: CtgEvent['kind']): boolean => kind !== 'signal-loss' && !kind.startsWith('marked-');

/** What a clinician changes in a reading. An event is known by its time, so a change outlives a new analysis. */
export type ReadingChange = Span &
  (
    | { action: 'dismiss'; kind: CtgEvent['kind'] }
    | { action: 'add'; kind: (typeof ADDABLE_KINDS)[number]; type?: DecelerationType }
    | { action: 'retype'; type: DecelerationType }
    | { action: 'exclude'; kind: (typeof MARKED_KINDS)[number] }
  );

/** Clock times are milliseconds since 1970. */
export interface ReadingEdit {
  id: number;
  change: ReadingChange;
  operator: string;
  at: number;
  withdrawn: { operator: string; at: number } | null;
}
