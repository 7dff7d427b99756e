// EDF+ has one list of texts where WFDB has many sets of typed marks. Pinard writes a mark of the set fqrs as
// "fqrs: N", which any viewer shows, and sorts such texts back into sets when it reads its own files.
import {
  type Mark,
  markCode,
  type MarkSet,
  markSymbol,
  NORMAL_BEAT,
  NOTE,
  splitSpans,
} from '../../../src-dsp/model/mark.ts';
import { inSlices } from '../common/in-slices.ts';
import type { AnnotationList } from './annotation-lists.ts';

/** The set that holds an EDF+ file's plain annotations. */
export const EDF_ANNOTATOR = 'events';
/** As other EDF+ tools mark the start of a last record's padding. */
export const END_TEXT = 'Recording ends';
export const GAP_TEXT = 'No signal on ';
/** The longest that strict readers take. */
const MAX_TEXT_LENGTH = 120;

/** PhysioNet's fetal data sets mark each beat with the text QRS. */
export function plainMarkSets(marks: Mark[]): MarkSet[] {
  const isBeat = ({ code, text }: Mark): boolean => code === NOTE && text === 'QRS';
  return [
    { annotator: 'qrs', marks: marks.filter(isBeat).map(({ seconds }) => ({ seconds, code: NORMAL_BEAT })) },
    { annotator: EDF_ANNOTATOR, marks: marks.filter((mark) => !isBeat(mark)) },
  ].filter((set) => set.marks.length > 0);
}

export async function toAnnotationLists(markSets: readonly MarkSet[]): Promise<AnnotationList[]> {
  const lists: AnnotationList[] = [];
  for (const { annotator, marks } of markSets) {
    const describe = (code: number, text = ''): string[] => {
      const isPlain = annotator === EDF_ANNOTATOR && code === NOTE && text;
      const full = isPlain ? text : `${annotator}: ${markSymbol(code)} ${text}`;
      return [[...full].slice(0, MAX_TEXT_LENGTH).join('')];
    };
    const { spans, points } = splitSpans(marks);
    for await (const slice of inSlices(points)) {
      for (const { seconds, code, text } of slice) lists.push({ onsetSeconds: seconds, texts: describe(code, text) });
    }
    for (const { startSeconds, endSeconds, text } of spans) {
      lists.push({
        onsetSeconds: startSeconds,
        durationSeconds: endSeconds - startSeconds,
        texts: describe(NOTE, text),
      });
    }
  }
  return lists;
}

export function fromOwnAnnotations(marks: readonly Mark[]): { markSets: MarkSet[]; endSeconds?: number } {
  const sets = new Map<string, Mark[]>();
  let endSeconds: number | undefined;
  for (const mark of marks) {
    const { seconds, text = '' } = mark;
    if (text === END_TEXT && seconds > 0) endSeconds = seconds;
    if (text === END_TEXT || text.startsWith(GAP_TEXT)) continue;
    const [, named, symbol = '', rest] = /^(\w+): (\S+)(?: (.+))?$/.exec(text) ?? [];
    const code = markCode(symbol);
    const annotator = code ? named : EDF_ANNOTATOR;
    const set = sets.get(annotator) ?? [];
    sets.set(annotator, set);
    set.push(code ? { seconds, code: mark.code === NOTE ? code : mark.code, ...(rest && { text: rest }) } : mark);
  }
  return { markSets: [...sets].map(([annotator, own]) => ({ annotator, marks: own })), endSeconds };
}
