import type { StripMark } from '../../src-dsp/model/strip/sheet.ts';
import type { Loader } from '../shell/feature.ts';

interface Part {
  /** Lower comes first. */
  order: number;
  load: Loader<{ sessionId: string }>;
}

/** What a folder adds to the monitor while it records: the default export of the folder's monitor-parts.ts. */
export interface MonitorParts {
  /** In the header, at the left. */
  details?: Part[];
  /** In the header, at the right. */
  actions?: Part[];
  /** In a row under the strip. */
  toolbar?: Part[];
  /** Under the numerals, about 260 px wide. */
  panels?: Part[];
  /** It is called again when any state that it read changes. */
  stripMarks?(sessionId: string): readonly StripMark[];
}

const all = Object.values(import.meta.glob<MonitorParts>('../*/monitor-parts.ts', { eager: true, import: 'default' }));

export const partsIn = (slot: 'details' | 'actions' | 'toolbar' | 'panels'): Part[] =>
  all.flatMap((parts) => parts[slot] ?? []).sort((a, b) => a.order - b.order);

export const stripMarks = (sessionId: string): StripMark[] =>
  all.flatMap((parts) => parts.stripMarks?.(sessionId) ?? []);
