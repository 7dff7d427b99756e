// Which of a session's annotation sets go out, and under which file extensions.
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { ANNOTATORS, beatSet, type MarkSet } from '../../../src-dsp/model/mark.ts';
import { AnnotationSets, type SetSummary } from '../annotation/sets.ts';
import type { Services } from '../services.ts';

/** Extensions say what kind of set a file holds but not its name, which is free text. */
const KINDS: Record<SetSummary['kind'], { suffix: string; description: string }> = {
  machine: { suffix: 'auto', description: 'found by machine' },
  imported: { suffix: 'ref', description: 'as they came with the recording' },
  own: { suffix: 'edit', description: "from Pinard's editor" },
};
const CONTENTS = new Map([
  [ANNOTATORS.fetal, 'Fetal beats'],
  [ANNOTATORS.maternal, 'Maternal beats'],
  ['notes', 'Spans and notes'],
  ['visit', 'Marks made during the visit'],
]);

export function describeAnnotator(annotator: string): string {
  const [contents, suffix] = annotator.split('_');
  const kind = Object.values(KINDS).find((candidate) => suffix?.startsWith(candidate.suffix));
  const source = kind?.description ?? (contents === 'visit' ? undefined : 'of the main set');
  return [CONTENTS.get(contents) ?? 'Marks', source].filter(Boolean).join(' ');
}

/** The newest machine result and every other set. A final set leads, or else the machine's. */
export function defaultSets(sets: readonly SetSummary[]): SetSummary[] {
  const machine = sets.filter(({ kind }) => kind === 'machine').slice(0, 1);
  const others = sets.filter(({ kind }) => kind !== 'machine');
  return [...others.filter(({ isFinal }) => isFinal), ...machine, ...others.filter(({ isFinal }) => !isFinal)];
}

/** A selector is a set's id or name, or one of machine, imported, own, final and none. */
function selectSets(sets: readonly SetSummary[], selector: string, sessionId: string): SetSummary[] {
  const named = sets.filter(({ id, name }) => id === selector || name.toLowerCase() === selector.toLowerCase());
  if (named.length || selector === 'none') return named;
  if (selector === 'final') return sets.filter(({ isFinal }) => isFinal);
  if (Object.hasOwn(KINDS, selector)) return defaultSets(sets).filter(({ kind }) => kind === selector);
  const known = sets.map(({ id, name }) => `${id} "${name}"`).join(', ') || 'none';
  throw new InputError(`Session ${sessionId} has no annotation set "${selector}". It has: ${known}.`);
}

export interface ExportedSet {
  summary: SetSummary;
  markSets: MarkSet[];
}

/** The first set is the main one, written as .fqrs and .mqrs; the others' extensions get a suffix. */
export function exportedSets(services: Services, sessionId: string, selectors?: readonly string[]): ExportedSet[] {
  const store = services.use(AnnotationSets);
  const sets = store.list(sessionId);
  const chosen = [...new Set(selectors?.flatMap((one) => selectSets(sets, one, sessionId)) ?? defaultSets(sets))];
  return chosen.map((summary, index) => {
    const markSets = store.markSets({ id: sessionId, setId: summary.id });
    if (index > 0) {
      const nth = chosen.slice(1, index + 1).filter(({ kind }) => kind === summary.kind).length;
      const suffix = `_${KINDS[summary.kind].suffix}${nth > 1 ? nth : ''}`;
      return { summary, markSets: markSets.map((set) => ({ ...set, annotator: set.annotator + suffix })) };
    }
    // An empty file says that no beat was found, which a missing file would not.
    const empty = (['fetal', 'maternal'] as const).filter((heart) => !markSets.some((set) => set.heart === heart));
    return { summary, markSets: [...markSets, ...empty.map((heart) => beatSet(heart, []))] };
  });
}

/** Says in the header where each annotation file came from. */
export function provenanceComment({ summary, markSets }: ExportedSet, isIdentified: boolean): string {
  const { kind, name, origin, author, isFinal } = summary;
  const facts = [KINDS[kind].description];
  if (kind === 'machine') facts.push(origin);
  if (isFinal) facts.push('marked final');
  if (isIdentified && kind === 'own') facts.push(`"${name}" by ${author}`);
  return `Annotations ${markSets.map(({ annotator }) => annotator).join(', ')}: ${facts.join(', ')}`;
}
