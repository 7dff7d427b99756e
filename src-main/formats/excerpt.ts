import { InputError } from '../../src-dsp/model/input-error.ts';
import { inTimeOrder, type Mark, spanMarks, splitSpans } from '../../src-dsp/model/mark.ts';
import { sampleIndexAt } from '../../src-dsp/model/signal-source.ts';
import { framingOf } from './common/frames.ts';
import type { Writable } from './common/recording.ts';
import { shiftStart } from './common/start-time.ts';
import { describeSeconds } from './common/text.ts';

export interface TimeRange {
  startSeconds: number;
  endSeconds: number;
}

/** Widens a range to whole frames, so that every channel begins at the same instant, and ends it with the recording. */
export function alignRange(
  content: Writable,
  { startSeconds = 0, endSeconds = Infinity }: Partial<TimeRange>,
): TimeRange {
  if (endSeconds <= startSeconds) throw new InputError('the range must end after it starts');
  if (startSeconds > 0 && startSeconds >= content.durationSeconds) {
    const end = describeSeconds(content.durationSeconds);
    throw new InputError(`the range starts at ${describeSeconds(startSeconds)}, but the recording ends at ${end}`);
  }
  const { frameRateHz } = framingOf(content);
  return {
    startSeconds: Math.floor(startSeconds * frameRateHz + 1e-6) / frameRateHz,
    endSeconds: Math.min(content.durationSeconds, sampleIndexAt(frameRateHz, endSeconds) / frameRateHz),
  };
}

/** Spans are cut at the range's edges. */
function marksWithin(marks: readonly Mark[], { startSeconds, endSeconds }: TimeRange): Mark[] {
  const { spans, points } = splitSpans(marks);
  const cut = spans
    .filter((span) => span.endSeconds > startSeconds && span.startSeconds < endSeconds)
    .flatMap((span) =>
      spanMarks({
        text: span.text,
        startSeconds: Math.max(startSeconds, span.startSeconds),
        endSeconds: Math.min(endSeconds, span.endSeconds),
      }),
    );
  const kept = [...points.filter(({ seconds }) => seconds >= startSeconds && seconds < endSeconds), ...cut];
  return inTimeOrder(kept).map((mark) => ({ ...mark, seconds: mark.seconds - startSeconds }));
}

/** The part of a recording in an aligned range, with times counted from the range's start. */
export function excerpt(content: Writable, range: TimeRange): Writable {
  const { channels } = content;
  const { startSeconds, endSeconds } = range;
  if (startSeconds === 0 && endSeconds >= content.durationSeconds) return content;
  const sampleCounts = channels.map(({ rateHz }, c) =>
    Math.max(0, Math.min(content.sampleCounts[c], Math.round(endSeconds * rateHz)) - Math.round(startSeconds * rateHz)),
  );
  const durationSeconds = Math.max(...channels.map(({ rateHz }, c) => sampleCounts[c] / rateHz));
  return {
    ...content,
    sampleCounts,
    durationSeconds,
    read: (from, to, indexes) =>
      content.read(startSeconds + Math.max(0, from), startSeconds + Math.min(durationSeconds, to), indexes),
    start: content.start && shiftStart(content.start, startSeconds),
    markSets: content.markSets?.map((set) => ({ ...set, marks: marksWithin(set.marks, range) })),
  };
}
