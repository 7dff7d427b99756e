// Between a set's entries and what lies outside the editor: files' marks and detectors' beats.
import type { Contents, Entry } from '../model/annotation.ts';
import type { Beat } from '../model/detection.ts';
import { type ByHeart, byHeart, HEART_IDS } from '../model/fetus.ts';
import {
  ANNOTATORS,
  inTimeOrder,
  isBeat,
  type Mark,
  type MarkSet,
  NORMAL_BEAT,
  SPAN_START,
  spanMarks,
  splitSpans,
} from '../model/mark.ts';
import { compareEntries, emptyContents, endOf } from './contents.ts';

/** The file that takes a set's spans and notes. */
const NOTES_ANNOTATOR = 'notes';

export function entryOf({ seconds, confidence, follows }: Beat): Entry {
  return follows
    ? { seconds, code: NORMAL_BEAT, confidence }
    : { seconds, code: NORMAL_BEAT, confidence, isAfterGap: true };
}

export function contentsOfBeats(beats: ByHeart<readonly Beat[]>): Contents {
  return { ...emptyContents(), ...byHeart((heart) => beats[heart]?.map(entryOf) ?? []) };
}

/** Leaves out what a file leaves out, so that equal marks are equal entries. */
function toMark({ seconds, code, text, subtype, channel, num }: Mark): Mark {
  const mark: Mark = { seconds, code };
  if (text) mark.text = text;
  if (subtype) mark.subtype = subtype;
  if (channel) mark.channel = channel;
  if (num) mark.num = num;
  return mark;
}

export function contentsOfMarks(markSets: readonly MarkSet[]): Contents {
  const contents = emptyContents();
  for (const { heart = 'fetal', marks } of markSets) {
    const { spans, points } = splitSpans(marks);
    for (const mark of points) contents[isBeat(mark.code) ? heart : 'notes'].push(toMark(mark));
    for (const { startSeconds, endSeconds, text } of spans) {
      contents.spans.push({ seconds: startSeconds, endSeconds, code: SPAN_START, text });
    }
  }
  for (const entries of Object.values(contents)) entries.sort(compareEntries);
  return contents;
}

/** A file for each heart, and one for spans and notes, leaving out those that would be empty. */
export function markSetsOf(contents: Contents): MarkSet[] {
  const { notes, spans } = contents;
  const edges = spans.flatMap((span) =>
    spanMarks({ startSeconds: span.seconds, endSeconds: endOf(span), text: span.text ?? '' }),
  );
  const markSets: MarkSet[] = [
    ...HEART_IDS.map((heart) => ({ annotator: ANNOTATORS[heart], heart, marks: contents[heart].map(toMark) })),
    { annotator: NOTES_ANNOTATOR, marks: inTimeOrder([...notes.map(toMark), ...edges]) },
  ];
  return markSets.filter(({ marks }) => marks.length > 0);
}
