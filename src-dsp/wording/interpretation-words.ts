// What clinicians have said of a reading, the same on the screen and in the report.
import { TWIN_NAMES } from '../model/fetus.ts';
import type { ReadingChange } from '../model/reading-edit.ts';
import { coversWhole, type Interpretation, type MachineVerdict } from '../model/signature.ts';
import { formatLength } from './elapsed.ts';
import { DECELERATION_TYPE_NAMES, EVENT_NAMES } from './event-names.ts';
import { VERDICT_NAMES } from './verdict-words.ts';

export interface InterpretationEntry {
  /** Milliseconds since 1970. */
  at: number;
  by: string;
  title: string;
  lines: string[];
  /** Of a change that still stands. */
  editId?: number;
}

type Elapsed = (seconds: number) => string;

function describeChange(change: ReadingChange, elapsed: Elapsed): string {
  const whose = change.fetus ? `${TWIN_NAMES[change.fetus]}, ` : '';
  const where = `${whose}${elapsed(change.start)} to ${elapsed(change.end)}`;
  if (change.action === 'exclude') return `${EVENT_NAMES[change.kind]}, ${where}`;
  const type = 'type' in change && change.type ? DECELERATION_TYPE_NAMES[change.type].toLowerCase() : '';
  if (change.action === 'retype') return `Deceleration retyped as ${type}, ${where}`;
  return `${EVENT_NAMES[change.kind]} ${change.action === 'add' ? 'added' : 'dismissed'}${type && ` as ${type}`}, ${where}`;
}

export const describeMachine = ({ verdict, findings }: MachineVerdict): string =>
  [VERDICT_NAMES[verdict], ...findings].join('. ');

/** Oldest first. All that follows the first signature is an addendum. */
export function interpretationEntries({ edits, signatures }: Interpretation, elapsed: Elapsed): InterpretationEntry[] {
  const changes = edits.flatMap(({ id, change, operator, at, withdrawn }): InterpretationEntry[] => {
    const title = describeChange(change, elapsed);
    if (!withdrawn) return [{ at, by: operator, title, lines: [], editId: id }];
    return [
      { at, by: operator, title, lines: [] },
      { at: withdrawn.at, by: withdrawn.operator, title: `Undone: ${title}`, lines: [] },
    ];
  });
  const signed = signatures.map(
    ({ at, name, verdict, throughSeconds, interpretation, plan, machine }): InterpretationEntry => {
      const lines = [
        interpretation && `Interpretation: ${interpretation}`,
        plan && `Plan: ${plan}`,
        `Machine's reading then: ${describeMachine(machine)}`,
      ];
      const title = `Signed as ${verdict}, for the trace up to ${elapsed(throughSeconds)}`;
      return { at, by: name, title, lines: lines.filter(Boolean) };
    },
  );
  const entries = [...changes, ...signed].sort((a, b) => a.at - b.at);
  const first = signed.length ? entries.indexOf(signed[0]) : Infinity;
  return entries.map((entry, e) => (e > first ? { ...entry, title: `Addendum. ${entry.title}` } : entry));
}

/** In one line. Undefined while nobody has signed. */
export function signedState({ edits, signatures }: Interpretation, durationSeconds: number): string | undefined {
  const last = signatures.at(-1);
  if (!last) return undefined;
  const isChanged = edits.some(({ at, withdrawn }) => (withdrawn?.at ?? at) > last.at);
  const part = coversWhole(last, durationSeconds) ? '' : `, for the first ${formatLength(last.throughSeconds)} only`;
  return `Signed as ${last.verdict} by ${last.name}${part}${isChanged ? '; changed since' : ''}`;
}
