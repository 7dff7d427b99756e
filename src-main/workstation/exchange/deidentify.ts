import type { Mark, MarkSet } from '../../../src-dsp/model/mark.ts';

/** Texts that come from a fixed list, and so cannot name anyone. All others are free text. */
const FIXED_TEXTS = new Set([
  // Pinard's spans and bedside marks.
  ...['noise', 'contraction', 'movement', 'fetal movement', 'position change', 'medication', 'reviewed'],
  // The marks of the public data sets.
  ...['QRS', 'BC', 'EC', 'BD', 'ED'],
]);
const WFDB_RHYTHM = /^\((N|AB|AFIB|AFL|B|BII|IVR|NOD|P|PREX|SBR|SVTA|T|VFL|VT)$/;

function withoutText({ text, ...mark }: Mark): Mark {
  return text && (FIXED_TEXTS.has(text) || WFDB_RHYTHM.test(text)) ? { ...mark, text } : mark;
}

/** Every mark keeps its time and type. */
export function withoutFreeText(markSets: readonly MarkSet[]): MarkSet[] {
  return markSets.map((set) => ({ ...set, marks: set.marks.map(withoutText) }));
}
