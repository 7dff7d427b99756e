import type { StripCtg, StripMark } from '../../src-dsp/strip/sheet.ts';
import type { Loader } from '../shell/feature.ts';

interface Part {
  /** Lower comes first. */
  order: number;
  load: Loader<{ sessionId: string }>;
}

type StripReading = Pick<StripCtg, 'baseline' | 'events' | 'band' | 'twin'>;

/** What a folder adds to the monitor while it records: the default export of the folder's monitor-parts.ts. */
export interface MonitorParts {
  /** In the header, before the recording's time. */
  details?: Part[];
  /** In the header, beside Stop. */
  actions?: Part[];
  /** In a row under the strip. */
  toolbar?: Part[];
  /** Under the numerals, about 260 px wide. */
  panels?: Part[];
  /** On the bed's ward tile, in one line that an alarm takes over. */
  tile?: Part[];
  /** It is called again when any state that it read changes. */
  stripMarks?(sessionId: string): readonly StripMark[];
  /** As is this. */
  stripReading?(): StripReading;
}

const all = Object.values(import.meta.glob<MonitorParts>('../*/monitor-parts.ts', { eager: true, import: 'default' }));

export const partsIn = (slot: 'details' | 'actions' | 'toolbar' | 'panels' | 'tile'): Part[] =>
  all.flatMap((parts) => parts[slot] ?? []).sort((a, b) => a.order - b.order);

export const stripMarks = (sessionId: string): StripMark[] =>
  all.flatMap((parts) => parts.stripMarks?.(sessionId) ?? []);

export const stripReading = (): StripReading => Object.assign({}, ...all.map((parts) => parts.stripReading?.()));
