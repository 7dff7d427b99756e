import { SPAN_KINDS } from '../../../src-dsp/model/annotation.ts';
import type { Mark, MarkSet } from '../../../src-dsp/model/mark.ts';
import { VISIT_MARK_NAMES } from '../../../src-dsp/model/visit-mark.ts';

/** How the public data sets mark contractions and quiet intervals. */
const PUBLIC_TEXTS = ['BC', 'EC', 'BD', 'ED'];
/** Texts from a fixed list cannot name anyone. All others are free text. */
const FIXED_TEXTS = new Set([...SPAN_KINDS, ...Object.values(VISIT_MARK_NAMES), ...PUBLIC_TEXTS]);
const WFDB_RHYTHM = /^\((N|AB|AFIB|AFL|B|BII|IVR|NOD|P|PREX|SBR|SVTA|T|VFL|VT)$/;

function withoutText(mark: Mark): Mark {
  const { text } = mark;
  return !text || FIXED_TEXTS.has(text) || WFDB_RHYTHM.test(text) ? mark : { ...mark, text: undefined };
}

/** Every mark keeps its time and type. */
export function withoutFreeText(markSets: readonly MarkSet[]): MarkSet[] {
  return markSets.map((set) => ({ ...set, marks: set.marks.map(withoutText) }));
}
