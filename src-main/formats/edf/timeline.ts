import { InputError } from '../../../src-dsp/model/input-error.ts';
import { inTimeOrder, type Mark, NOTE, spanMarks } from '../../../src-dsp/model/mark.ts';
import type { InputFile } from '../common/input-file.ts';
import { parseAnnotationLists } from './annotation-lists.ts';

interface RecordLayout {
  dataOffset: number;
  recordBytes: number;
  recordCount: number;
  recordSeconds: number;
  /** The bytes of each annotation signal within a record. */
  annotationBytes: { start: number; end: number }[];
  isDiscontinuous: boolean;
}

/** Records that follow one another without a gap. */
interface Stretch {
  firstRecord: number;
  recordCount: number;
  startSeconds: number;
}

interface Timeline {
  /** From the header's start time to the first sample, from which all other times count. */
  leadSeconds: number;
  stretches: Stretch[];
  marks: Mark[];
}

const SCAN_BLOCK_BYTES = 4 << 20;
/** Onsets are written with few decimals; a smaller step than this is rounding, not a gap. */
const ONSET_SLACK_SECONDS = 1e-3;

/** Goes once through the annotation signals, for each record's onset and for the marks. */
export async function readTimeline(file: InputFile, layout: RecordLayout): Promise<Timeline> {
  const { dataOffset, recordBytes, recordCount, recordSeconds, annotationBytes, isDiscontinuous } = layout;
  const stretches: Stretch[] = [{ firstRecord: 0, recordCount, startSeconds: 0 }];
  const marks: Mark[] = [];
  let leadSeconds = 0;

  function placeRecord(record: number, startSeconds: number): void {
    const last = stretches[stretches.length - 1];
    const gapSeconds = startSeconds - last.startSeconds - (record - last.firstRecord) * recordSeconds;
    if (gapSeconds < -ONSET_SLACK_SECONDS) throw new InputError(`data record ${record + 1} overlaps the one before it`);
    if (gapSeconds <= ONSET_SLACK_SECONDS) return;
    last.recordCount = record - last.firstRecord;
    stretches.push({ firstRecord: record, recordCount: recordCount - record, startSeconds });
  }

  function takeRecord(record: number, bytes: Buffer): void {
    const lists = annotationBytes.flatMap(({ start, end }) => parseAnnotationLists(bytes.subarray(start, end)));
    if (!lists.length) return;
    if (record === 0) leadSeconds = lists[0].onsetSeconds;
    else if (isDiscontinuous) placeRecord(record, lists[0].onsetSeconds - leadSeconds);
    for (const { onsetSeconds, durationSeconds, texts } of lists) {
      const seconds = onsetSeconds - leadSeconds;
      for (const text of texts) {
        if (!durationSeconds || durationSeconds < 0) marks.push({ seconds, code: NOTE, text });
        else marks.push(...spanMarks({ startSeconds: seconds, endSeconds: seconds + durationSeconds, text }));
      }
    }
  }

  const blockRecords = Math.ceil(SCAN_BLOCK_BYTES / recordBytes);
  for (let first = 0; annotationBytes.length && first < recordCount; first += blockRecords) {
    const count = Math.min(blockRecords, recordCount - first);
    const block = await file.read(dataOffset + first * recordBytes, count * recordBytes);
    for (let i = 0; i < count; i++) takeRecord(first + i, block.subarray(i * recordBytes));
  }
  return { leadSeconds, stretches, marks: inTimeOrder(marks) };
}
