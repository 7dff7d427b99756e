// Which of a session's annotation sets go out, and under which file extensions.
import { heartsWith } from '../../../src-dsp/model/fetus.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { ANNOTATORS, beatSet, type MarkSet } from '../../../src-dsp/model/mark.ts';
import { SET_SUFFIXES, type SetKind, setSuffixes } from '../../../src-dsp/wording/set-suffix.ts';
import { fetusesOf } from '../../storage/visits.ts';
import type { SetSummary } from '../annotation/sets.ts';
import type { ExportServices } from './services.ts';

const SOURCES: Record<SetKind, string> = {
  machine: 'found by machine',
  imported: 'from an annotation file',
  own: "from Pinard's editor",
  lab: 'found by a method in the lab',
};
export const CONTENTS = new Map([
  [ANNOTATORS.fetal, 'Fetal beats'],
  [ANNOTATORS.fetal2, 'Beats of the second twin'],
  [ANNOTATORS.maternal, 'Maternal beats'],
  ['notes', 'Spans and notes'],
  ['visit', 'Marks made during the visit'],
]);

export function describeAnnotator(annotator: string): string {
  const [contents, suffix] = annotator.split('_');
  const kind = (Object.keys(SOURCES) as SetKind[]).find((candidate) => suffix?.startsWith(SET_SUFFIXES[candidate]));
  const source = kind ? SOURCES[kind] : contents !== 'visit' && 'of the main set';
  return [CONTENTS.get(contents) ?? 'Marks', source].filter(Boolean).join(' ');
}

/** The newest machine result and every other set. People's own lead, a final one first, so corrections are not missed. */
export function defaultSets(sets: readonly SetSummary[]): SetSummary[] {
  const own = sets.filter(({ kind }) => kind === 'own').sort((a, b) => Number(b.isFinal) - Number(a.isFinal));
  const machine = sets.filter(({ kind }) => kind === 'machine').slice(0, 1);
  return [...own, ...machine, ...sets.filter(({ kind }) => kind !== 'own' && kind !== 'machine')];
}

/** A selector is a set's id or name, or one of machine, imported, own, lab, final and none. */
function selectSets(sets: readonly SetSummary[], selector: string, sessionId: string): SetSummary[] {
  const named = sets.filter(({ id, name }) => id === selector || name.toLowerCase() === selector.toLowerCase());
  if (named.length || selector === 'none') return named;
  if (selector === 'final') return sets.filter(({ isFinal }) => isFinal);
  if (Object.hasOwn(SOURCES, selector)) return defaultSets(sets).filter(({ kind }) => kind === selector);
  const known = sets.map(({ id, name }) => `${id} "${name}"`).join(', ') || 'none';
  throw new InputError(`Session ${sessionId} has no annotation set "${selector}". It has: ${known}.`);
}

export function chosenSets(services: ExportServices, sessionId: string, selectors?: readonly string[]): SetSummary[] {
  const sets = services.sets.list(sessionId);
  return [...new Set(selectors?.flatMap((one) => selectSets(sets, one, sessionId)) ?? defaultSets(sets))];
}

export interface ExportedSet {
  summary: SetSummary;
  markSets: MarkSet[];
}

/** The first set is the main one, written as .fqrs and .mqrs; the others' extensions get a suffix. */
export async function exportedSets(
  services: ExportServices,
  sessionId: string,
  selectors?: readonly string[],
): Promise<ExportedSet[]> {
  const store = services.sets;
  const chosen = chosenSets(services, sessionId, selectors);
  const suffixes = setSuffixes(chosen.map(({ kind }) => kind));
  const loaded: ExportedSet[] = [];
  for (const summary of chosen) {
    const address = { id: sessionId, setId: summary.id };
    await store.preload(address);
    loaded.push({ summary, markSets: store.markSets(address) });
  }
  return loaded.map(({ summary, markSets }, index) => {
    if (index > 0) {
      return { summary, markSets: markSets.map((set) => ({ ...set, annotator: set.annotator + suffixes[index] })) };
    }
    // An empty file says that no beat was found, which a missing file would not.
    const empty = heartsWith(fetusesOf(services.db, sessionId)).filter(
      (heart) => !markSets.some((set) => set.heart === heart),
    );
    return { summary, markSets: [...markSets, ...empty.map((heart) => beatSet(heart, []))] };
  });
}

/** Says in the header where each annotation file came from. */
export function provenanceComment({ summary, markSets }: ExportedSet, isIdentified: boolean): string {
  const { kind, name, origin, author, isFinal } = summary;
  const facts = [SOURCES[kind]];
  if (kind !== 'own' && kind !== 'imported') facts.push(origin);
  if (isFinal) facts.push('marked final');
  if (isIdentified && kind === 'own') facts.push(`"${name}" by ${author}`);
  return `Annotations ${markSets.map(({ annotator }) => annotator).join(', ')}: ${facts.join(', ')}`;
}
