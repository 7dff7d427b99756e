import { type CtgEvent, type DecelerationType, isShared, type Span } from './ctg.ts';
import type { Fetus } from './fetus.ts';

export const ADDABLE_KINDS = ['deceleration', 'acceleration', 'contraction'] as const;
export const MARKED_KINDS = ['marked-maternal', 'marked-artefact'] as const;

/** A loss of signal is a fact, and a marked stretch is undone instead. */
export const isDismissable = (kind: CtgEvent['kind']): boolean => kind !== 'signal-loss' && !kind.startsWith('marked-');

/** What a clinician changes in a reading. An event is known by its time, so a change outlives a new analysis. */
export type ReadingChange = Span & {
  /** Whose trace it concerns; absent with one fetus. */
  fetus?: Fetus;
} & (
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

/** Whether a change bears on a fetus's reading. One to a contraction, say, bears on both twins'. */
export const concerns = (change: ReadingChange, fetus: Fetus): boolean =>
  ('kind' in change && isShared(change.kind)) || (change.fetus ?? 'fetal') === fetus;
